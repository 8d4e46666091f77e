import { createDuckDbSlice } from '@sqlrooms/duckdb';
import { tableFromArrays } from 'apache-arrow';
import { createStore } from 'zustand';
import { show } from './ask.js';

show(async () => {
  const room = {
    captureException(failure) {
      throw failure;
    },
  };
  const store = createStore((...access) => ({ room, ...createDuckDbSlice()(...access) }));
  const { db } = store.getState();
  await db.initialize();
  const { connector } = db;

  await connector.loadFile(new File(['city,n\nOslo,3\nRome,4\n'], 'sales.csv'), 'sales');
  await connector.loadFile(new File(['[{"k": [1]}]'], 'a.json'), 'lists', { method: 'read_json' });
  await connector.loadArrow(tableFromArrays({ x: Float64Array.of(0.5) }), 'halves');
  await connector.loadObjects([{ city: 'Oslo', since: new Date('2020-01-02') }], 'cities');
  await db.createTableFromQuery('joined', 'SELECT * FROM sales JOIN cities USING (city)');
  await connector.execute('CREATE VIEW total AS SELECT sum(n)::INTEGER AS n FROM sales');
  await db.dropTable('cities');

  const endless = connector.query('SELECT sum(range % 7) FROM range(1e12::BIGINT)');
  setTimeout(() => endless.cancel(), 100);
  const lines = [await endless.result.catch(({ message }) => message)];
  for (const { tableName, columns, rowCount, isView } of store.getState().db.tables) {
    lines.push(`${tableName}(${columns.map(({ type }) => type)}) ${isView ? 'view' : rowCount}`);
  }
  const [total] = await connector.queryJson('FROM total');
  lines.push(total.n, await db.getTableRowCount('joined'));
  await db.destroy();
  return lines.join('; ');
});
