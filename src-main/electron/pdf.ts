import { BrowserWindow } from 'electron';

const MARGIN_INCHES = 0.7;

/** Prints a page in a window that is never shown and runs no script. */
export async function printToPdf(page: string): Promise<Uint8Array> {
  const window = new BrowserWindow({ show: false, webPreferences: { sandbox: true, javascript: false } });
  try {
    await window.loadFile(page);
    const margins = { top: MARGIN_INCHES, bottom: MARGIN_INCHES, left: MARGIN_INCHES, right: MARGIN_INCHES };
    return await window.webContents.printToPDF({ pageSize: 'A4', printBackground: true, margins });
  } finally {
    window.destroy();
  }
}
