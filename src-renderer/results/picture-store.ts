import { defineStore } from 'pinia';
import { nextTick, ref } from 'vue';
import { download } from '../shell/dialogs';
import { useUi } from '../shell/ui-store';
import type { Size } from '../shell/use-size';
import { PALETTES } from '../viewport/scene';
import { useDisplay } from './display-store';
import PictureDialog from './PictureDialog.vue';
import { toPng, toWebm } from './recording';
import { useRuns } from './run-store';

/** A view on the screen. */
export interface Painter {
  size(): Size;
  /** Resolves once it shows what it should, and rejects if that could not be read. */
  settled(): Promise<void>;
  /** Paints it as if it were of that size, with `ratio` pixels of the picture to each of its own. */
  paint(context: CanvasRenderingContext2D, size: Size, ratio: number): Promise<void>;
}

type Format = Size & { framerate: number };

/** Pictures and films of all the views side by side. */
export const usePictures = defineStore('pictures', () => {
  const [ui, runs, displays] = [useUi(), useRuns(), useDisplay()];
  const painters = new Map<number, Painter>();
  /** While a film is made, the fraction of it that is done. */
  const progress = ref<number>();
  let last: Partial<Format> = {};

  const inOrder = (): Painter[] => displays.views.flatMap((_, index) => painters.get(index) ?? []);

  function screenSize(): Size {
    const sizes = inOrder().map((painter) => painter.size());
    return { width: sizes.reduce((sum, { width }) => sum + width, 0), height: sizes[0]?.height ?? 0 };
  }

  /** It holds all that the screen does, magnified alike. Where its shape differs, it shows more. */
  async function compose(picture: HTMLCanvasElement): Promise<void> {
    // Linked views take each other's range, so each is waited for twice.
    for (const painter of [...inOrder(), ...inOrder()]) await nextTick().then(painter.settled);
    await nextTick();
    const screen = screenSize();
    if (screen.height === 0) throw new Error('There is no picture to save. Stay on the results until it is done.');
    const ratio = Math.min(picture.width / screen.width, picture.height / screen.height);
    const context = picture.getContext('2d') as CanvasRenderingContext2D;
    context.fillStyle = PALETTES[ui.theme].canvas;
    context.fillRect(0, 0, picture.width, picture.height);
    let left = 0;
    for (const painter of inOrder()) {
      const width = Math.round((picture.width * painter.size().width) / screen.width);
      context.save();
      context.beginPath();
      context.rect(left, 0, width, picture.height);
      context.clip();
      context.translate(left, 0);
      await painter.paint(context, { width: width / ratio, height: picture.height / ratio }, ratio);
      context.restore();
      left += width;
    }
  }

  async function askFor(isFilm: boolean): Promise<{ picture: HTMLCanvasElement; framerate: number } | undefined> {
    const { width, height } = screenSize();
    const screen = { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) };
    const format = await ui.showDialog<Format>(PictureDialog, { isFilm, screen, last });
    if (!format) return undefined;
    const isScreen = format.width === screen.width && format.height === screen.height;
    last = isScreen ? { framerate: format.framerate } : format;
    const picture = Object.assign(document.createElement('canvas'), { width: format.width, height: format.height });
    return { picture, framerate: format.framerate };
  }

  const fileName = (): string => `${runs.run?.manifest.title || 'result'} ${displays.showing[0]?.field?.name}`;

  async function savePicture(): Promise<void> {
    const format = await askFor(false);
    if (!format) return;
    await compose(format.picture);
    download(`${fileName()}.png`, await toPng(format.picture));
  }

  /** Cancels the film that is being made, if there is one. */
  async function saveFilm(): Promise<void> {
    if (progress.value !== undefined) return void (progress.value = undefined);
    const format = await askFor(true);
    if (!format || !runs.run) return;
    const { folder, frames } = runs.run;
    const before = runs.chosenStep;
    const paint = async (index: number): Promise<boolean> => {
      if (progress.value === undefined) return false;
      progress.value = index / frames.length;
      runs.chosenStep = frames[index];
      await compose(format.picture);
      if (runs.run?.folder === folder && runs.chosenStep === frames[index]) return true;
      throw new Error('The run or the step was changed while the film was made. Save it again.');
    };
    progress.value = 0;
    try {
      const film = await toWebm(format.picture, frames.length, format.framerate, paint);
      if (film) download(`${fileName()}.webm`, film);
    } finally {
      progress.value = undefined;
      if (runs.run?.folder === folder) runs.chosenStep = before;
    }
  }

  function register(index: number, painter?: Painter): void {
    if (painter) painters.set(index, painter);
    else painters.delete(index);
  }

  return { progress, register, savePicture, saveFilm };
});
