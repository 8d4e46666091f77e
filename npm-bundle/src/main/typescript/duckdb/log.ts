import type { LogEntryVariant, Logger } from './api.js';
import { LogEvent, LogLevel, LogOrigin, LogTopic } from './constants.js';

export class VoidLogger implements Logger {
  log(): void {}
}

export class ConsoleLogger implements Logger {
  protected level: LogLevel;

  constructor(level = LogLevel.INFO) {
    this.level = level;
  }

  log(entry: LogEntryVariant): void {
    if (entry.level >= this.level) {
      console.log(entry);
    }
  }
}

export function getLogLevelLabel(level: LogLevel): string {
  return LogLevel[level] ?? '?';
}

export function getLogEventLabel(event: LogEvent): string {
  return LogEvent[event] ?? '?';
}

export function getLogTopicLabel(topic: LogTopic): string {
  return LogTopic[topic] ?? '?';
}

export function getLogOriginLabel(origin: LogOrigin): string {
  const isDuckDb = origin === LogOrigin.ASYNC_DUCKDB;
  const label = origin === LogOrigin.BINDINGS ? 'DUCKDB BINDINGS' : LogOrigin[origin];
  return isDuckDb ? 'DUCKDB' : (label?.replace('_', ' ') ?? '?');
}
