import { once } from 'node:events';
import { createServer } from 'node:http';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CHROMIUM_NAMES, launch } from './support/chromium.js';
import { survey } from './support/survey.js';
import { describeWith, inRoot } from './support/system.js';

async function bundleOf(contents) {
  const stdin = { contents, resolveDir: inRoot('test') };
  const options = { stdin, bundle: true, minify: true, format: 'esm', platform: 'browser', write: false };
  return (await build(options)).outputFiles[0].text;
}

const PAGE = '<!doctype html><title>survey</title><script type="module" src="/script.js"></script>';
const SCRIPT = `
import { survey } from './support/survey.js';

let kernels = 0;
WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, args) {
    const instance = new Instance(...args);
    kernels++;
    return instance;
  },
});
const results = survey();
console.log(JSON.stringify({ kernels, results }));`;

const POLICIES = {
  allowed: "script-src 'self' 'wasm-unsafe-eval'",
  forbidden: "script-src 'self'",
};

test('a bundle holds only what it imports', async () => {
  const [small, large] = await Promise.all(
    ['{ bell }', '*'].map((names) => bundleOf(`export ${names} from 'set-partitions';`)),
  );
  expect(large).toContain('WebAssembly');
  expect(small).not.toContain('WebAssembly');
  expect(large).not.toMatch(/preact|highs|csv/i);
  expect(small.length).toBeLessThan(large.length / 10);
});

describeWith(CHROMIUM_NAMES, 'in a browser', (executablePath) => {
  let server;
  let browser;
  beforeAll(async () => {
    const script = await bundleOf(SCRIPT);
    server = createServer(({ url }, response) => {
      const policy = POLICIES[url.slice(1)];
      if (url === '/script.js') response.writeHead(200, { 'content-type': 'text/javascript' }).end(script);
      else if (!policy) response.writeHead(204).end();
      else
        response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': policy }).end(PAGE);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    browser = await launch(executablePath);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  test.each([
    ['allowed', 2],
    ['forbidden', 0],
  ])("with WebAssembly %s, the core gives Node's results", async (path, kernels) => {
    const page = await browser.newPage();
    const logged = new Promise((resolve, reject) => {
      page
        .on('console', (message) => message.type() === 'log' && resolve(message.text()))
        .on('pageerror', reject);
    });
    await page.goto(`http://127.0.0.1:${server.address().port}/${path}`);
    const seen = JSON.parse(await logged);
    expect(seen).toEqual({ kernels, results: survey() });
    expect(seen.results.batches).toEqual(seen.results.steps);
  });
});
