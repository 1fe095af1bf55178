import { count } from '$lib/domain/words';
import type { Outputs } from '$lib/local/api';
import { dollars } from '$lib/ui/format';

export type Overview = Outputs['payments']['overview'];

export interface PayingProps {
	overview: Overview;
	/** Takes the request that makes a file, and downloads the file. */
	deliver: (making: Promise<string>) => Promise<void>;
}

export const tallied = (tally: Overview['unsent'], what: string): string =>
	`${count(tally.count, what)} for ${dollars(tally.total)}`;
