import { writeFileSync } from 'node:fs';
import { InvalidArgumentError, Option } from 'commander';
import { frequency } from '$lib/domain/pay-dates';
import type { Typed } from '$lib/domain/typed';
import { commandLineActor, type Context } from '../context';
import { openStore } from '../db/open';
import { readSettings } from '../settings';

/** Progress and notes go to standard error, which leaves standard output to the result. */
export const say = (message: string): void => console.error(message);

export async function withContext<Result>(
	work: (context: Context) => Promise<Result>
): Promise<Result> {
	const store = await openStore(readSettings(process.env));
	try {
		return await work({ db: store.db, vault: store.vault, actor: commandLineActor() });
	} finally {
		await store.close();
	}
}

export function write(content: string, out: string | undefined): void {
	if (out) writeFileSync(out, content, { mode: 0o600 });
	else process.stdout.write(content);
}

/** Reads an argument as a form would read the field. */
export function as<Value>(schema: Typed<Value>): (text: string) => Value {
	return (text) => {
		const result = schema.safeParse(text);
		if (!result.success) throw new InvalidArgumentError(result.error.issues[0]?.message ?? '');
		return result.data;
	};
}

export const frequencyOption = (): Option =>
	new Option('--frequency <name>', 'needed only where two frequencies share the date').argParser(
		as(frequency)
	);
