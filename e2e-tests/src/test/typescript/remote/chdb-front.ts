// Serves chdb, a current ClickHouse engine without a server, over ClickHouse's HTTP interface.
// It runs in the folder where chdb is installed, and prints its port.

import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

const LOGIN = `Basic ${Buffer.from('reader:sésame:ouvre').toString('base64')}`;

const { Session } = createRequire(`${process.cwd()}/`)('chdb');
const session = new Session(process.argv[2]);
session.query("SET session_timezone = 'Asia/Kolkata'");

const server = createServer(async (request, response) => {
  response.setHeader('Access-Control-Allow-Origin', '*');
  response.setHeader('Access-Control-Allow-Headers', 'Authorization');
  const sql = await text(request);
  if (request.method === 'OPTIONS') {
    response.end();
  } else if ((request.headers.authorization ?? LOGIN) !== LOGIN) {
    response.writeHead(403).end('Code: 516. DB::Exception: reader: Authentication failed');
  } else {
    const { searchParams } = new URL(request.url ?? '', 'http://localhost');
    searchParams.delete('query_id');
    const settings = [...searchParams].map(([name, value]) => `${name} = '${value}'`).join();
    const format = sql.endsWith('FORMAT Native') ? 'Native' : 'TSV';
    try {
      const statement = settings ? `${sql} SETTINGS ${settings}` : sql;
      response.end((await session.queryAsync(statement, { format })).bytes());
    } catch (failure) {
      response.writeHead(500).end((failure as Error).message);
    }
  }
});
server.listen(0, '127.0.0.1', () => console.log((server.address() as AddressInfo).port));
