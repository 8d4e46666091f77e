import type { DataType } from '@uwdata/flechette';
import { Type } from '@uwdata/flechette/src/constants.js';
import { formatDate, formatDecimal, formatTimestamp } from '../../result/format.js';
import { JsonNumber } from '../json-text.js';
import type { Batch } from './types.js';

const MILLISECONDS_PER_DAY = 86_400_000;

/** Returns one row of a nested column, with its dates and decimals spelled out for JSON. */
export function nestedValue(type: DataType, batch: Batch, row: number): unknown {
  return spell(type, batch.at(row));
}

function spell(type: DataType, value: unknown): unknown {
  if (value === null || value === undefined) {
    return null;
  }
  switch (type.typeId) {
    case Type.Date:
      return formatDate(Math.floor((value as number) / MILLISECONDS_PER_DAY));
    case Type.Timestamp:
      return formatTimestamp(value as bigint, 3 * type.unit, type.timezone ? '+00' : '');
    case Type.Decimal:
      return new JsonNumber(formatDecimal(BigInt(value as bigint), type.scale));
    case Type.Dictionary:
      return spell(type.dictionary, value);
    case Type.RunEndEncoded:
      return spell(type.children[1].type, value);
    case Type.Struct: {
      const members = value as Record<string, unknown>;
      return new Map(type.children.map(({ name, type }) => [name, spell(type, members[name])]));
    }
    case Type.Map: {
      const [key, item] = (type.children[0].type as DataType & { typeId: 13 }).children;
      const pairs = value as [unknown, unknown][];
      return new Map(pairs.map((pair) => [spell(key.type, pair[0]), spell(item.type, pair[1])]));
    }
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList:
      return Array.from(value as unknown[], (item) => spell(type.children[0].type, item));
    default:
      return value;
  }
}
