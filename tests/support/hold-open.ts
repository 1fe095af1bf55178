import { inTransaction, type Context } from '$server/context';

/** Does the work in a transaction that stays open until it is committed or rolled back. */
export async function holdOpen<Caller extends Context, Result>(
	context: Caller,
	work: (inside: Caller) => Promise<Result>
) {
	const rolledBack = new Error('Rolled back');
	let end!: { commit: () => void; fail: (error: Error) => void };
	let ended!: Promise<unknown>;
	const result = await new Promise<Result>((worked, failed) => {
		ended = inTransaction(context, async (inside) => {
			const result = await work(inside);
			await new Promise<void>((commit, fail) => ((end = { commit, fail }), worked(result)));
		}).catch((error) => {
			if (error === rolledBack) return;
			if (end) throw error;
			failed(error);
		});
	});
	return {
		result,
		commit: () => (end.commit(), ended),
		rollBack: () => (end.fail(rolledBack), ended)
	};
}
