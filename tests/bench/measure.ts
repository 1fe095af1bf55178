import type { Paydate } from '../support/command';

const SAY_PEAK = `--import=data:text/javascript,process.on('exit',()=>console.error('peak='+process.resourceUsage().maxRSS))`;

/** Prints a row of the table. A figure with no target is there to explain another. */
export function record(measure: string, figure: number, unit: string, target?: number) {
	const shown = figure.toFixed(figure >= 100 ? 0 : figure >= 10 ? 1 : 2);
	console.log(
		`| ${measure} | ${shown} ${unit} | ${target ? `${target} ${unit} | ${figure <= target ? 'met' : 'missed'}` : '|'} |`
	);
}

export async function seconds(work: () => Promise<unknown>) {
	const start = performance.now();
	await work();
	return (performance.now() - start) / 1000;
}

/** The whole command, from its start to its exit. */
export async function command(paydate: Paydate, ...args: string[]) {
	const { env } = paydate;
	paydate.env = { ...env, NODE_OPTIONS: SAY_PEAK };
	let ended!: Awaited<ReturnType<Paydate['try']>>;
	const time = await seconds(async () => (ended = await paydate.try(...args)));
	paydate.env = env;
	if (ended.status !== 0) throw new Error(`paydate ${args.join(' ')} failed: ${ended.stderr}`);
	return { time, megabytes: Number(/peak=(\d+)/.exec(ended.stderr)![1]) / 1024 };
}

export const percentile = (figures: number[], percent: number) =>
	figures.toSorted((a, b) => a - b)[Math.ceil((figures.length * percent) / 100) - 1];
export const median = (figures: number[]) => percentile(figures, 50);
