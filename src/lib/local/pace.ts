const RETRY_MS = 3000;
/** A hidden tab holds no connection open: a browser has only six to a server. */
const HIDDEN_MS = 30_000;
const EVENTS = ['online', 'offline', 'visibilitychange'];

export interface Rounds {
	/** Gives whether it went well. */
	run(): Promise<boolean>;
	watch(stop: AbortController): Promise<void>;
}

/** When a tab syncs: on a save, on news from the server, and soon after a failure. */
export class Pace {
	/** Aborted to cut the present rest short. */
	private rest = new AbortController();
	private stopped = false;

	constructor(private readonly rounds: Rounds) {}

	async start(): Promise<void> {
		for (const event of EVENTS) addEventListener(event, this.now);
		while (!this.stopped) {
			const rest = (this.rest = new AbortController());
			const wentWell = await this.rounds.run();
			if (rest.signal.aborted) continue;
			if (!wentWell || document.hidden) await this.pause(wentWell ? HIDDEN_MS : RETRY_MS);
			// The next round reports a failure. The pause keeps a proxy that refuses watches from being hammered.
			else await this.rounds.watch(rest).catch(() => this.pause(RETRY_MS / 3));
		}
	}

	private pause(ms: number): Promise<unknown> {
		const { signal } = this.rest;
		return new Promise((resolve) => {
			setTimeout(resolve, signal.aborted ? 0 : ms);
			signal.addEventListener('abort', resolve);
		});
	}

	/** Now, or straight after the round that is under way. */
	readonly now = (): void => this.rest.abort();

	stop(): void {
		this.stopped = true;
		for (const event of EVENTS) removeEventListener(event, this.now);
		this.now();
	}
}
