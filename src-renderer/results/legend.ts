import { formatNumber } from '../shell/format';
import { COLOUR_MAPS, type ColourMap, type Palette } from '../viewport/scene';

export interface Legend {
  title: string;
  caption: string;
  map: ColourMap;
  range: [number, number];
}

export const LEGEND_SIZE = { width: 420, height: 70 };
/** Above and below the model, for the legend and the scale. */
export const VIEW_MARGINS = [74, 34];
const [LEFT, BAR_WIDTH, TICKS] = [12, 240, 3];

/** Painted on a canvas, so that the screen, saved pictures and animations all have the same legend. */
export function paintLegend(
  context: CanvasRenderingContext2D,
  { title, caption, map, range: [low, high] }: Legend,
  palette: Palette,
): void {
  const write = (text: string, x: number, y: number, align: CanvasTextAlign, weight = 400): void => {
    Object.assign(context, {
      font: `${weight} 11.5px 'Inter Variable', sans-serif`,
      textAlign: align,
      fillStyle: palette.text,
      strokeStyle: palette.canvas,
      lineWidth: 3,
      lineJoin: 'round',
    });
    context.strokeText(text, x, y);
    context.fillText(text, x, y);
  };
  write(title, LEFT, 20, 'left', 600);
  for (let x = 0; x < BAR_WIDTH; x++) {
    context.fillStyle = COLOUR_MAPS[map](x / (BAR_WIDTH - 1));
    context.fillRect(LEFT + x, 26, 1.5, 9);
  }
  if (high === low) write(`${formatNumber(low, 3)} everywhere`, LEFT, 49, 'left');
  for (let tick = 0; high !== low && tick < TICKS; tick++) {
    const share = tick / (TICKS - 1);
    write(
      formatNumber(low + share * (high - low), 3),
      LEFT + share * BAR_WIDTH,
      49,
      tick === 0 ? 'left' : share === 1 ? 'right' : 'center',
    );
  }
  write(caption, LEFT, 65, 'left');
}
