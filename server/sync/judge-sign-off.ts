import { payDateName } from '$lib/domain/pay-dates';
import { may } from '$lib/domain/roles';
import type { Edit } from '$lib/domain/sync';
import type { Lookups } from '$lib/domain/transmittals/lookups';
import { signing } from '$lib/domain/transmittals/sign-off';
import { count } from '$lib/domain/words';
import { audit } from '../audit';
import type { UserContext } from '../context';
import { insertRows } from '../db/bulk';
import { refuse, type Judgement, type Verdict } from './verdict';

/** A signature changes no pay, so it is taken even after the run. Its time shows that it was late. */
function decide(context: UserContext, change: Edit, lookups: Lookups): Verdict {
	const { db, actor } = context;
	const { data } = signing.safeParse(change.after);
	const date = data && lookups.payDates.get(data.payDateId);
	if (!data || !date) return refuse('This signature is not for a pay date that the server has.');
	if (!may(actor, 'signOff') || !actor.campuses.includes(data.campus))
		return refuse(`Only a principal of campus ${data.campus} may sign for it.`);
	async function write(signed: NonNullable<typeof data>, name: string): Promise<number> {
		await insertRows(db, 'signOffs', [
			{ ...signed, id: change.recordId, signedBy: actor.name, signedById: actor.id }
		]);
		await audit(context, {
			action: 'signOff',
			summary: `Signed ${count(Object.keys(signed.entries).length, 'entry', 'entries')} of campus ${signed.campus} for ${name}`
		});
		return 1;
	}
	return { do: 'write', whole: true, write: () => write(data, payDateName(date)) };
}

export function judgeSignOff(
	context: UserContext,
	change: Edit,
	lookups: Lookups
): Promise<Judgement> {
	return Promise.resolve({
		verdict: decide(context, change, lookups),
		exists: false,
		serverVersion: null,
		audience: ['seeAllTransmittals', context.actor.id]
	});
}
