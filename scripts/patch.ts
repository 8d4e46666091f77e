export type Patch = [what: string, form: RegExp, replacement: string];

/** Changes another project's code, and fails if a new version no longer has the expected form. */
export function patched(project: string, source: string, patches: Patch[]): string {
  return patches.reduce((code, [what, form, replacement]) => {
    if (code.search(form) < 0) {
      throw new Error(`${project}'s ${what} is not in the expected form`);
    }
    return code.replace(form, replacement);
  }, source);
}
