import { writeFileSync } from 'node:fs';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Day } from '$lib/domain/day';
import { frequency, type Frequency } from '$lib/domain/pay-dates';
import { day, type Typed } from '$lib/domain/typed';
import { commandLineActor, type Context } from '../context';
import { openStore } from '../db/open';
import { findRun, type Cycle } from '../payroll/cycles';
import { readSettings } from '../settings';
import { sealWaiting } from '../verify/seals';

/** Progress and notes go to standard error, which leaves standard output to the result. */
export const say = (message: string): void => console.error(message);

let saidAt = performance.now();
/** Quick work says nothing, and long work a line every few seconds. */
function onProgress(words: string): void {
	if (performance.now() - saidAt < 3000) return;
	saidAt = performance.now();
	say(words);
}

export async function withContext<Result>(
	work: (context: Context) => Promise<Result>
): Promise<Result> {
	const store = await openStore(readSettings(process.env));
	try {
		const context = { db: store.db, vault: store.vault, actor: commandLineActor(), onProgress };
		const result = await work(context);
		await sealWaiting(context);
		return result;
	} finally {
		await store.close();
	}
}

export function write(content: string | Buffer, out: string | undefined): void {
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

export function commaList(item: Typed<string>): (text: string, before?: string[]) => string[] {
	return (text, before = []) =>
		text === 'none' ? [] : [...before, ...text.split(',').map(as(item))];
}

/** Adds a command that works on a pay date's run, and says what it did. */
export function onPayDate<Flags>(
	program: Command,
	name: string,
	description: string,
	work: (context: Context, run: Cycle, flags: Flags) => Promise<string>
): Command {
	return program
		.command(name)
		.description(description)
		.argument('<date>', 'the pay date', as(day))
		.addOption(frequencyOption())
		.action(async (date: Day, flags: Flags & { frequency?: Frequency }) => {
			say(
				await withContext(async (context) =>
					work(context, await findRun(context.db, date, flags.frequency), flags)
				)
			);
		});
}
