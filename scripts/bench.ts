import { runTestClass } from './project.js';

runTestClass('org.warpsql.bench.Benchmark', process.argv.slice(2));
