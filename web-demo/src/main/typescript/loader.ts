import type { Database, LoadOptions, LoadReport, Source } from 'warpsql';
import { byId, element, formatNumber, messageOf } from './dom.js';

let current: AbortController | undefined;

/**
 * Loads a table under the page's progress bar, in place of any load that is still going. Shows its
 * warnings, or its error, in which case it returns nothing.
 */
export async function loadWithProgress(
  db: Database,
  table: string,
  source: Source,
  title: string,
): Promise<LoadReport | undefined> {
  current?.abort();
  const controller = new AbortController();
  current = controller;
  const onProgress: LoadOptions['onProgress'] = ({ bytes, totalBytes, rows }) => {
    const count = rows > 0 ? ` ${formatNumber(rows)} rows so far.` : '';
    byId('loading-text').textContent = `Loading ${title}…${count}`;
    if (totalBytes) {
      byId<HTMLProgressElement>('progress').value = bytes / totalBytes;
    }
  };
  byId('progress').removeAttribute('value');
  onProgress({ bytes: 0, rows: 0 });
  byId('error').hidden = true;
  byId('loading').hidden = false;
  try {
    const { signal } = controller;
    const report = await db.load(table, source, {
      mode: 'replace',
      nested: 'json',
      onProgress,
      signal,
    });
    byId('warnings').replaceChildren(...report.warnings.map((text) => element('li', {}, text)));
    byId('warnings').hidden = report.warnings.length === 0;
    return report;
  } catch (failure) {
    if (current === controller) {
      showError(`Could not load ${title}. ${messageOf(failure)}`);
    }
    return undefined;
  } finally {
    if (current === controller) {
      byId('loading').hidden = true;
    }
  }
}

export function showError(message: string): void {
  byId('error').textContent = message;
  byId('error').hidden = false;
}

/** Calls back with each file that is dropped on the page, or picked with its button. */
export function onFileChosen(open: (file: File) => void): void {
  const picker = byId<HTMLInputElement>('file');
  const openFirst = (files: FileList | null | undefined) => files?.[0] && open(files[0]);
  byId('open').onclick = () => picker.click();
  picker.onchange = () => {
    openFirst(picker.files);
    picker.value = '';
  };
  const { body } = document;
  body.ondragleave = () => body.classList.remove('dropping');
  body.ondragover = (event) => {
    if (event.dataTransfer?.types.includes('Files')) {
      event.preventDefault();
      body.classList.add('dropping');
    }
  };
  body.ondrop = (event) => {
    event.preventDefault();
    body.classList.remove('dropping');
    openFirst(event.dataTransfer?.files);
  };
}
