import { chromium } from 'playwright-core';

/** The headless shell comes first, since it opens a page in half the time. */
export const CHROMIUM_NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];

/** No page needs the network, so the browser gets no way to look up a host. */
export function launch(executablePath) {
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  ];
  return chromium.launch({ executablePath, args });
}
