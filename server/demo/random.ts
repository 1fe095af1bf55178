import { createHash } from 'node:crypto';

/** The same seed gives the same draws on every machine. */
export class Random {
	private draws = 0;

	constructor(private readonly seed: string) {}

	/** Both ends included. */
	between(low: number, high: number): number {
		const draw = createHash('sha256')
			.update(`${this.seed} ${this.draws++}`)
			.digest()
			.readUInt32BE();
		return low + (draw % (high - low + 1));
	}

	chance(percent: number): boolean {
		return this.between(1, 100) <= percent;
	}

	pick<Item>(items: readonly Item[]): Item {
		return items[this.between(0, items.length - 1)] as Item;
	}

	/** An amount with cents. */
	dollars(low: number, high: number): string {
		return `${this.between(low, high - 1)}.${String(this.between(0, 99)).padStart(2, '0')}`;
	}

	/** In quarter hours. */
	hours(low: number, high: number): string {
		return `${this.between(low, high - 1)}.${this.pick(['00', '25', '50', '75'])}`;
	}
}
