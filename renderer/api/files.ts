import type { Delivery } from '../../main/workstation/contract.ts';
import { error, message, Refusal } from '../../solver-core/tables/findings.ts';
import { announce } from '../state/notices.ts';

const DOWNLOAD_KEPT_MS = 60_000;

export function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^data:[^,]*,?/, ''));
    reader.onerror = () => reject(new Refusal(error('unreadableFile', { name: file.name })));
    reader.readAsDataURL(file);
  });
}

/** Opens the system's file dialog. */
export function chooseFiles(accept: string, multiple: boolean, onChosen: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
  input.addEventListener('change', () => input.files?.length && onChosen([...input.files]));
  input.click();
}

/** Finishes an export: says where the desktop saved it, or hands it to the browser. */
export function receive(delivery: Delivery): void {
  if (delivery.kind === 'saved') announce(message('saved', { path: delivery.path }));
  if (delivery.kind !== 'download') return;
  const bytes = Uint8Array.from(atob(delivery.base64), (character) => character.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: delivery.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_KEPT_MS);
  announce(message('saved', { path: delivery.name }));
}
