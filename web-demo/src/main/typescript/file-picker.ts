import { byId } from './dom.js';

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
