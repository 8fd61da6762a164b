import { isIP } from 'node:net';

/** A URL as explicit options. The client never sees the URL, which it would read in a way of its own. */
export interface RedisTarget {
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly username?: string;
  readonly password?: string;
  readonly tls?: { readonly servername?: string };
  readonly family?: number;
  readonly connectionName?: string;
  readonly connectTimeout?: number;
  readonly keepAlive?: number;
}

const FORM =
  /^(rediss?):\/\/(?:([^:]*)(?::(.*))?@)?(?:\[([\da-f:.]+)\]|([\p{L}\p{N}_.-]+))(?::(\d*))?(?:\/(\d*))?(?:\?([^#@]*))?$/iu;
const TEXT_SETTINGS = ['username', 'password', 'connectionName'];
const NUMBER_SETTINGS = ['db', 'family', 'connectTimeout', 'keepAlive'];

/** No error shows any part of the URL. `name` is the option that gave it. */
export function parseRedisUrl(name: string, url: string): RedisTarget {
  const refusal = (problem: string): Error =>
    new TypeError(
      `${name} must be a URL such as redis://:PASSWORD@HOST:6379/0${problem} (the value is not shown, as it may hold a password)`,
    );
  const match = typeof url === 'string' && !/\p{Cc}/u.test(url.trim()) ? FORM.exec(url.trim()) : null;
  if (!match) throw refusal(', with special characters percent-encoded');
  const [, scheme, user = '', password = '', ipv6, hostName, port, db, query = ''] = match;
  const decoded = (text: string): string => {
    try {
      return decodeURIComponent(text);
    } catch {
      throw refusal(', with each "%" written as %25');
    }
  };
  // To other readers of URLs, any of these ends the password and starts something else.
  if (/[/?#\\]/.test(user + password))
    throw refusal(', with any "/", "?", "#" or "\\" in the user or password percent-encoded');
  if (port && (Number(port) < 1 || Number(port) > 65_535)) throw refusal(', with a port from 1 to 65535');
  if (ipv6 && isIP(ipv6) !== 6) throw refusal(', with a valid address in its brackets');

  const settings = new Map<string, string | number>();
  const pairs = query
    .split('&')
    .filter(Boolean)
    .map((pair) => (/^([^=]*)=?(.*)$/.exec(pair.replaceAll('+', ' ')) as string[]).slice(1));
  for (const [key, value] of [['username', user], ['password', password], ['db', db], ...pairs].filter(
    ([, value], i) => value || i > 2,
  )) {
    const isNumber = NUMBER_SETTINGS.includes(key) && /^\d+$/.test(value);
    if (!isNumber && !TEXT_SETTINGS.includes(key))
      throw refusal(`, with no settings after "?" but ${[...NUMBER_SETTINGS, ...TEXT_SETTINGS].join(', ')}`);
    const setting = isNumber ? Number(value) : decoded(value);
    if ((settings.get(key) ?? setting) !== setting) throw refusal(`, with one ${key} only`);
    settings.set(key, setting);
  }
  const host = ipv6 ?? hostName;
  // A server name may not be an address.
  const tls = scheme.toLowerCase() === 'rediss' ? { tls: isIP(host) ? {} : { servername: host } } : {};
  return { host, port: Number(port || 6379), db: 0, ...Object.fromEntries(settings), ...tls };
}
