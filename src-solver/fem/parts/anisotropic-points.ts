import type { AnisotropicLaw, LawPoint } from '../../materials/anisotropic-law';
import { FLAG } from '../averaging/zone-coupling';

/** The step of a finite difference, as a fraction of what is varied. */
const PROBE = 1e-7;

/** The integration points of an anisotropic zone, one at a time. Vectors have `size` entries a point, and matrices its square. */
export class AnisotropicPoints {
  readonly state: Record<string, Float64Array>;
  readonly strains: Float64Array;
  /** The local drivers and their averages; one array in a crack band. */
  readonly drivers: Float64Array;
  readonly means: Float64Array;
  /** 1 where a point can bring damage to those around it, and 1 where its secant has left the committed one. */
  readonly levels: Float64Array;
  readonly sensitivity: Float64Array;
  /** The secant less the elastic stiffness. */
  readonly loss: Float64Array;
  readonly committedLoss: Float64Array;
  readonly damage: Float64Array;
  /** The derivatives of the driver by the strain, and of the stress by the averaged driver. */
  readonly driverSlopes: Float64Array;
  readonly stressSlopes: Float64Array;
  private readonly view: LawPoint;
  private readonly input: Float64Array;
  private readonly output: Float64Array;
  private readonly secant: Float64Array;
  private readonly elastic = new Map<AnisotropicLaw, Float64Array>();

  constructor(
    count: number,
    private readonly size: number,
    private readonly historySize: number,
    width: LawPoint['width'],
    isAveraged: boolean,
  ) {
    const perPoint = (entries: number): Float64Array => new Float64Array(entries * count);
    [this.strains, this.drivers] = [perPoint(size), perPoint(size)];
    this.means = isAveraged ? perPoint(size) : this.drivers;
    [this.levels, this.sensitivity, this.damage] = [1, 1, 1].map(perPoint);
    [this.loss, this.committedLoss, this.driverSlopes, this.stressSlopes] = [0, 1, 2, 3].map(() =>
      perPoint(size * size),
    );
    this.view = { committed: perPoint(historySize), trial: perPoint(historySize), at: 0, width };
    [this.input, this.output, this.secant] = [size, size, size * size].map((entries) => new Float64Array(entries));
    this.state = { history: this.view.committed, committedLoss: this.committedLoss, damage: this.damage };
  }

  /** Points the law's view at a point, and copies that point's entries of `values` to `input`. */
  private load(point: number, values: Float64Array): LawPoint {
    for (let k = 0; k < this.size; k++) this.input[k] = values[this.size * point + k];
    this.view.at = this.historySize * point;
    return this.view;
  }

  private elasticOf(law: AnisotropicLaw): Float64Array {
    let matrix = this.elastic.get(law);
    if (matrix) return matrix;
    const { size } = this;
    const identity = new Float64Array(size * size).map((_, at) => Number(at % (size + 1) === 0));
    this.elastic.set(law, (matrix = new Float64Array(size * size)));
    for (let row = 0; row < size; row++) law.elasticity.writeStress(identity, size * row, 1, matrix, size * row);
    return matrix;
  }

  /** Writes to `output` the stress at a point if its averaged driver were `input`. */
  private writeStress(law: AnisotropicLaw, point: number): void {
    const { size, strains, output } = this;
    if (!law.writeSecant(this.input, this.view, this.secant)) this.secant.set(this.elasticOf(law));
    output.fill(0);
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) output[i] += this.secant[size * i + j] * strains[size * point + j];
  }

  updateDriver(law: AnisotropicLaw, point: number): void {
    const view = this.load(point, this.strains);
    this.levels[point] = Number(law.writeDriver(this.input, view, this.output));
    this.drivers.set(this.output, this.size * point);
  }

  /** Returns the flags that the point gives its element. */
  updateSecant(law: AnisotropicLaw, point: number, assembledLoss: Float64Array): number {
    const { secant, loss, committedLoss } = this;
    const view = this.load(point, this.means);
    const elastic = law.writeSecant(this.input, view, secant) ? this.elasticOf(law) : undefined;
    let flags = elastic ? FLAG.damaged | (law.isGrowing(view) ? FLAG.growing : 0) : 0;
    for (let k = 0, at = secant.length * point; k < secant.length; k++, at++) {
      loss[at] = elastic ? secant[k] - elastic[k] : 0;
      if (loss[at] !== committedLoss[at] && elastic) flags |= FLAG.sensitive;
      if (loss[at] !== assembledLoss[at]) flags |= FLAG.changed;
    }
    this.sensitivity[point] = flags & FLAG.sensitive;
    return flags;
  }

  /** By forward differences, which spares the derivatives of eigenvectors. The last call restores the trial history. */
  private writeSlopes(point: number, scale: number, respond: () => void, slopes: Float64Array): void {
    const { size, input, output } = this;
    const first = size * size * point;
    const step = PROBE * input.reduce((most, value) => Math.max(most, Math.abs(value)), scale);
    for (let j = 0; j < size; j++) {
      const value = input[j];
      input[j] += step;
      respond();
      input[j] = value;
      for (let i = 0; i < size; i++) slopes[first + size * i + j] = output[i];
    }
    respond();
    for (let k = 0; k < size * size; k++) slopes[first + k] = (slopes[first + k] - output[Math.floor(k / size)]) / step;
  }

  differentiate(law: AnisotropicLaw, point: number, hasLocalDriver: boolean): void {
    if (hasLocalDriver) {
      const view = this.load(point, this.strains);
      this.writeSlopes(point, 1e-6, () => law.writeDriver(this.input, view, this.output), this.driverSlopes);
    }
    if (!(this.sensitivity[point] > 0)) return;
    this.load(point, this.means);
    this.writeSlopes(point, law.driverScale, () => this.writeStress(law, point), this.stressSlopes);
  }

  settle(law: AnisotropicLaw, point: number): void {
    const view = this.load(point, this.means);
    this.writeStress(law, point);
    law.settle(this.input, this.output, this.secant, view);
    this.damage[point] = law.damage(this.input, view);
  }

  commit(): void {
    this.view.committed.set(this.view.trial);
    this.committedLoss.set(this.loss);
  }

  revert(): void {
    this.view.trial.set(this.view.committed);
    this.loss.set(this.committedLoss);
  }
}
