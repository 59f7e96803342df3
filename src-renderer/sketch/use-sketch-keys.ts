import { onUnmounted } from 'vue';
import type { Point2 } from '../../src-solver/facade';
import { useUi } from '../shell/ui-store';
import { useSketch } from './sketch-store';
import { TOOLS } from './tools';

const ARROWS: Record<string, Point2> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const FAST = 10;

/** The sketcher's keys. They work outside fields, and in its own entry while that is empty. */
export function useSketchKeys(stepOf: () => number): void {
  const sketch = useSketch();
  const ui = useUi();

  function actionOf(
    { key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent,
    isOnSheet: boolean,
  ): (() => void) | undefined {
    const isDrawing = sketch.drawing.vertices.length > 0;
    const letter = key.toUpperCase();
    if (ctrlKey || metaKey) return letter === 'Z' && !shiftKey && isDrawing ? sketch.takeBack : undefined;
    if (altKey) return undefined;
    const tool = TOOLS.find((one) => one.key === letter)?.tool;
    if (tool || key === 'Escape') return () => sketch.use(tool ?? 'select');
    if (letter === 'G') return () => (sketch.usesGrid = !sketch.usesGrid);
    if (letter === 'N') return () => (sketch.showsNames = !sketch.showsNames);
    if (letter === 'H') return () => (sketch.kind = sketch.kind === 'hole' ? 'region' : 'hole');
    if (!isOnSheet) return undefined;
    if (key === 'Backspace' && isDrawing) return sketch.takeBack;
    if (!sketch.chosen) return undefined;
    if (key === 'Delete' || key === 'Backspace') return sketch.remove;
    if (key === 'Insert' || key === '+') return sketch.split;
    const step = stepOf() * (shiftKey ? FAST : 1);
    return Object.hasOwn(ARROWS, key) ? () => sketch.nudge([step * ARROWS[key][0], step * ARROWS[key][1]]) : undefined;
  }

  function onKey(event: KeyboardEvent): void {
    const target = event.target as Element;
    const isEmptyEntry = target instanceof HTMLInputElement && target.matches('.sketch-entry') && target.value === '';
    if (ui.screen !== 'model' || ui.dialogs.length > 0) return;
    if (target.closest('input, select, textarea, [role="menu"]') && !isEmptyEntry) return;
    const action = actionOf(event, isEmptyEntry || target === document.body || target.closest('.sketch') !== null);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }
  addEventListener('keydown', onKey, true);
  onUnmounted(() => removeEventListener('keydown', onKey, true));
}
