// Replaces the parts of TeaVM's runtime that cost most at start-up or in every allocation.

import { type Patch, patched } from '../patch.js';

/** A class is defined when its constructor first runs, or when it is asked about: see classes.ts. */
export const CLASS_RUNTIME = `$rt_defined = (cls) => {
      if (!cls[$rt_meta]) new cls();
      return cls;
    },
    $rt_defineClass = (cls, parent, superinterfaces, methods, details) => {
      if (parent) Object.setPrototypeOf(cls.prototype, $rt_defined(parent).prototype);
      Object.assign(cls.prototype, methods);
      cls[$rt_meta] = { ...$rt_defaultMetadata, parent, superinterfaces, ...details };
    },
    `;

/**
 * A literal becomes a Java string when it is first used. None is interned, since the engine compares
 * no strings by identity.
 */
export const STRING_RUNTIME = `$rt_literals = [],
    $rt_strings = [],
    $rt_addStrings = (texts) => {
      $rt_stringClassInit();
      $rt_literals.length = $rt_strings.length = Math.max($rt_strings.length, texts.length);
      texts.forEach((text, index) => { $rt_literals[index] = text; });
    },
    $rt_s = (index) => $rt_strings[index] ??= $rt_str($rt_literals[index]),`;

const PATCHES: Patch[] = [
  // One constructor sets a field for all classes, so the host cannot cache the store. Few objects
  // ever change it, so it moves to the prototype.
  [
    "java.lang.Object's constructor",
    /^function jl_Object\(\) \{\s*this\.\$id\$ = 0;\s*\}/m,
    'function jl_Object() {}',
  ],
  ["call of java.lang.Object's constructor", /\bjl_(Object|Record)\.call\((a|this)\);/g, ''],
  [
    "java.lang.Object's methods",
    /^(?=jl_Object\.prototype\.toString = )/m,
    'jl_Object.prototype.$id$ = 0;\n',
  ],
  // Each class got five closures and a copy of an empty object.
  [
    'class metadata',
    /^\$rt_newClassMetadata = source => \{\s*return Object\.assign\(\{([^;]*)\}, source \|\| \{\s*\}\);\s*\},/m,
    `$rt_defaultMetadata = {$1},
    $rt_newClassMetadata = (source) => ({ ...$rt_defaultMetadata, ...source }),`,
  ],
  ['table of classes', /^(?=\$rt_metadata = )/m, CLASS_RUNTIME],
  ['class objects', /^(\$rt_cls = cls => \{\s*if \()cls/m, '$1$rt_defined(cls)'],
  ['array classes', /^(\$rt_arraycls = cls => \{\s*let result = )cls/m, '$1$rt_defined(cls)'],
  [
    'test for a subtype',
    /\b(from|to)(?=\[\$rt_meta\]\.(assignableCache;|itemType))/g,
    '$rt_defined($1)',
  ],
  // Java's spelling of a boxed double takes 11 KB. Answers are spelled by type.NumberText.
  [
    'Double.toString',
    /^jl_Double_toString = \$this => \{[\s\S]*?^\}/m,
    'jl_Double_toString = (boxed) => $rt_str(String(jl_Double_doubleValue(boxed)))',
  ],
  ['string pool', /^\$rt_s = index => \$rt_stringPool_instance\[index\],/m, STRING_RUNTIME],
];

export function withLeanRuntime(module: string): string {
  return patched('TeaVM', module, PATCHES);
}
