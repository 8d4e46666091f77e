import type { Database, LoadOptions, LoadReport, Source } from 'warpsql';
import { byId, element, formatNumber, messageOf } from './dom.js';

let latestLoad = 0;

/**
 * Loads a table under the page's progress bar, and shows its warnings or its error. Returns nothing
 * if it fails, or if a later load has taken over the page.
 */
export async function loadWithProgress(
  db: Database,
  table: string,
  source: Source,
  title: string,
): Promise<LoadReport | undefined> {
  const load = ++latestLoad;
  const onProgress: LoadOptions['onProgress'] = (progress) => {
    if (load === latestLoad) {
      showProgress(title, progress);
    }
  };
  showProgress(title, { bytes: 0, rows: 0 });
  byId('error').hidden = true;
  const [outcome] = await Promise.allSettled([
    db.load(table, source, { mode: 'replace', nested: 'json', onProgress }),
  ]);
  if (load !== latestLoad) {
    return undefined;
  }
  byId('loading').hidden = true;
  if (outcome.status === 'rejected') {
    showError(`Could not load ${title}. ${messageOf(outcome.reason)}`);
    return undefined;
  }
  const { warnings } = outcome.value;
  byId('warnings').replaceChildren(...warnings.map((text) => element('li', {}, text)));
  byId('warnings').hidden = warnings.length === 0;
  return outcome.value;
}

function showProgress(
  title: string,
  { bytes, totalBytes, rows }: { bytes: number; totalBytes?: number; rows: number },
): void {
  const count = rows > 0 ? ` ${formatNumber(rows)} rows so far.` : '';
  byId('loading-text').textContent = `Loading ${title}…${count}`;
  byId('loading').hidden = false;
  if (totalBytes) {
    byId<HTMLProgressElement>('progress').value = bytes / totalBytes;
  } else {
    byId('progress').removeAttribute('value');
  }
}

export function showError(message: string): void {
  byId('loading').hidden = true;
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
