// The SQL type of a nested Parquet column, with the levels that tell its values apart.

import type { SchemaTree } from 'hyparquet';
import type { SourceType } from '../parts.js';
import { logicalType } from './logical.js';

/** The levels at which something is present, and at which it repeats. */
export interface Levels {
  definition: number;
  repetition: number;
}

export interface Field extends SourceType {
  tree: SchemaTree;
  /** Those of a value that is not NULL. */
  levels: Levels;
  /** Those of the elements of a list, or the entries of a map. */
  items?: Levels;
  children?: Field[];
  /** The fields of a VARIANT, whose type is JSON. */
  variant?: Field[];
  /** The number of the member that a UNION holds. */
  tag?: Field;
}

/** Returns the fields that a value is stored in. A leaf has none. */
export function partsOf({ tag, children = [], variant }: Field): Field[] {
  return variant ?? (tag ? [tag, ...children] : children);
}

export function describeField(
  tree: SchemaTree,
  outer: Levels = { definition: 0, repetition: 0 },
): Field {
  const levels = levelsOf(tree, outer);
  const { name = '', repetition_type: repeats } = tree.element;
  const content = describeContent(tree, levels);
  return repeats === 'REPEATED'
    ? { name, type: 'LIST', tree, levels: outer, items: levels, children: [content] }
    : content;
}

function levelsOf({ element }: SchemaTree, outer: Levels): Levels {
  return {
    definition: outer.definition + Number(element.repetition_type !== 'REQUIRED'),
    repetition: outer.repetition + Number(element.repetition_type === 'REPEATED'),
  };
}

/** Describes one occurrence of a field, which may repeat. */
function describeContent(tree: SchemaTree, levels: Levels): Field {
  const { element } = tree;
  const own = { name: element.name ?? '', tree, levels };
  const [only] = tree.children;
  if (!only) {
    return { ...own, type: logicalType(element).type };
  }
  const annotation = element.logical_type?.type ?? element.converted_type ?? '';
  if (tree.children.length === 1 && only.element.repetition_type === 'REPEATED') {
    const items = levelsOf(only, levels);
    if (annotation.startsWith('MAP') && only.children.length === 2) {
      const children = only.children.map((child) => describeField(child, items));
      return { ...own, type: 'MAP', items, children };
    }
    if (annotation === 'LIST' || annotation.startsWith('MAP')) {
      const item = wrapsElement(only, own.name)
        ? describeField(only.children[0], items)
        : describeContent(only, items);
      return { ...own, type: 'LIST', items, children: [item] };
    }
  }
  const children = tree.children.map((child) => describeField(child, levels));
  // This is how DuckDB writes a union, and so how we do.
  const [tag, ...members] = children;
  if (tag.name === '' && tag.type === 'UTINYINT' && members[0]?.name) {
    return { ...own, type: 'UNION', tag, children: members };
  }
  return annotation === 'VARIANT'
    ? { ...own, type: 'JSON', variant: children }
    : { ...own, type: 'STRUCT', children };
}

/** In the lists of older writers, which these signs tell, the repeated field is itself the element. */
function wrapsElement({ element, children }: SchemaTree, listName: string): boolean {
  return (
    children.length === 1 &&
    children[0].element.repetition_type !== 'REPEATED' &&
    !['array', `${listName}_tuple`].includes(element.name)
  );
}
