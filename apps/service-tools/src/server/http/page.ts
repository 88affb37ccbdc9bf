import { existsSync, readFileSync } from 'node:fs';
import type { Server } from 'node:http';
import { join } from 'node:path';
import express, { type Response, Router } from 'express';
import { HOME } from '../config/home.js';

function sendPage(response: Response, html: string): void {
  response.type('html').send(html.replaceAll('CSP_NONCE', response.locals.nonce));
}

export function builtPage(): Router {
  const index = join(HOME, 'dist/page/index.html');
  if (!existsSync(index)) throw new Error('The page is not built. Run: npm run build');
  const html = readFileSync(index, 'utf8');
  const assets = express.static(join(HOME, 'dist/page/assets'), {
    // Their names change with their content.
    setHeaders: (response) => response.setHeader('Cache-Control', 'public, max-age=31536000, immutable'),
  });
  return Router()
    .get('/', (_request, response) => sendPage(response, html))
    .use('/assets', assets);
}

/** The page from its source, with hot reload on the server's own port. */
export async function livePage(server: Server): Promise<Router> {
  const { createServer } = await import('vite');
  const vite = await createServer({
    configFile: join(HOME, 'vite.config.js'),
    // The default loader's temporary file would make `node --watch` restart for ever.
    configLoader: 'native',
    appType: 'custom',
    server: {
      middlewareMode: true,
      hmr: { server },
      cors: false,
      // By default Vite serves any file of the repository, the database included.
      fs: { allow: ['src/page', 'src/server/json.ts', 'node_modules'].map((path) => join(HOME, path)) },
    },
  });
  server.once('close', () => void vite.close());
  return Router()
    .get('/', async (_request, response) => {
      const source = readFileSync(join(HOME, 'src/page/index.html'), 'utf8');
      sendPage(response, await vite.transformIndexHtml('/', source));
    })
    .use(vite.middlewares);
}
