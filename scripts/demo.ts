// Builds the dashboard into static files. With --serve, it then serves them on this machine.

import { cpSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { build } from 'esbuild';
import sirv from 'sirv';
import { root } from './project.js';

const DEFAULT_PORT = 8080;
const source = join(root, 'web-demo', 'src', 'main');
const site = join(root, 'web-demo', 'target', 'site');

rmSync(site, { recursive: true, force: true });
cpSync(join(source, 'static'), site, { recursive: true });
cpSync(join(root, 'dist'), join(site, 'warpsql'), { recursive: true });
for (const file of ['flights-3m.parquet', 'airports.csv']) {
  cpSync(join(root, 'node_modules', 'vega-datasets', 'data', file), join(site, 'data', file));
}
await build({
  entryPoints: [join(source, 'typescript', 'main.ts'), join(source, 'css', 'main.css')],
  entryNames: '[name]',
  outdir: site,
  bundle: true,
  splitting: true,
  format: 'esm',
  minify: true,
  logLevel: 'error',
  plugins: [
    {
      // The package stays as it is shipped, beside the worker that it finds by its own URL.
      name: 'link-package',
      setup: (bundler) =>
        bundler.onResolve({ filter: /^warpsql$/ }, () => ({
          path: './warpsql/index.js',
          external: true,
        })),
    },
  ],
});

if (process.argv.includes('--serve')) {
  const files = sirv(site, { dev: true });
  const server = createServer((request, response) => {
    // The site works without these. With them, the engine can use every core.
    response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
    response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
    files(request, response);
  });
  server.once('error', (error) => {
    console.error(`${error.message}. Taking a free port.`);
    server.listen(0, '127.0.0.1');
  });
  server.once('listening', () => {
    console.log(`WarpSQL is at http://localhost:${(server.address() as AddressInfo).port}/`);
  });
  server.listen(Number(process.env.PORT ?? DEFAULT_PORT), '127.0.0.1');
}
