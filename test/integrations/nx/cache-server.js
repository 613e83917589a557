// The two calls of Nx's self-hosted cache, kept in memory.
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const entries = new Map();

createServer(async (request, response) => {
  if (request.method === 'PUT') entries.set(request.url, await buffer(request));
  response.writeHead(entries.has(request.url) ? 200 : 404, { 'content-type': 'application/octet-stream' });
  response.end(request.method === 'GET' ? entries.get(request.url) : undefined);
}).listen(Number(process.env.PORT), '127.0.0.1');
