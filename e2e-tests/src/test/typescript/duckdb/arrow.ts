// What the blank page's import map gives `warpsql/duckdb` for its peer dependency.

export * from 'apache-arrow';
