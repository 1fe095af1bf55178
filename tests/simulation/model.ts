// What must be true, worked out from what people saved and what the server told them. It shares no
// code with the product.
import { deepStrictEqual, ok } from 'node:assert';

const FIELDS = ['hours', 'reason', 'payDateId', 'campus', 'empNbr'];
const fieldsOf = (entry) => Object.fromEntries(FIELDS.map((field) => [field, entry[field]]));
const same = (a, b) => FIELDS.every((field) => a[field] === b[field]);
const byId = (rows) =>
	Object.fromEntries(rows.map((row) => [row.id, { ...fieldsOf(row), state: row.state }]));

export class Model {
	private readonly saved = new Map();
	private readonly answers = new Map();
	private readonly entries = new Map();
	private readonly frozen = new Set();
	/** Returned changes that someone chose to move or discard. */
	private readonly dealtWith = new Set();

	save(change, device: string) {
		this.saved.set(change.id, { ...change, device });
	}

	/** In the order of the server's commits. */
	answer({ changeId, result, revision }) {
		if (this.answers.has(changeId))
			return ok(this.answers.get(changeId) === result, `repeat: ${changeId} got another answer`);
		this.answers.set(changeId, result);
		const change = this.saved.get(changeId);
		if (change.resolves) this.dealtWith.add(change.resolves);
		if (result === 'received' && change.type === 'transmittal') this.receive(change, revision);
	}

	private receive({ id, recordId, baseRevision, before, after }, revision: number) {
		const current = this.entries.get(recordId);
		let next = after && fieldsOf(after);
		if (current && baseRevision !== current.revision && !(next && same(next, current))) {
			// It was typed without seeing the present version, so it may change only what no one else has.
			const touched = FIELDS.filter((field) => !before || !after || before[field] !== after[field]);
			for (const field of touched)
				ok(
					[before?.[field], after?.[field]].includes(current[field]),
					`overwritten: ${id} silently replaced the ${field} of ${recordId}`
				);
			next = after && {
				...fieldsOf(current),
				...Object.fromEntries(touched.map((field) => [field, after[field]]))
			};
		}
		if (current && next ? same(next, current) : !current && !next) return;
		ok(
			!(current && current.state !== 'notPaid' && this.frozen.has(current.payDateId)) &&
				!(next && this.frozen.has(next.payDateId)),
			`frozen: ${id} changed a payroll that had run`
		);
		if (next) this.entries.set(recordId, { ...next, id: recordId, revision, state: 'received' });
		else this.entries.delete(recordId);
	}

	setFrozen(payDateId: string, frozen: boolean) {
		this.frozen[frozen ? 'add' : 'delete'](payDateId);
	}

	post(payDateId: string, heldOut: string[]) {
		for (const entry of this.entries.values())
			if (entry.payDateId === payDateId)
				entry.state = heldOut.includes(entry.empNbr) ? 'notPaid' : 'paid';
	}

	void(payDateId: string, empNbr: string) {
		for (const entry of this.entries.values())
			if (entry.payDateId === payDateId && entry.empNbr === empNbr && entry.state === 'paid')
				entry.state = 'voided';
	}

	/** Every line ever posted is one paid entry, with the hours that it had when its payroll ran. */
	checkPaid(lines: { id: string; hours: string; payDateId: string }[]) {
		const text = ({ id, hours, payDateId }) => `${id} ${hours} ${payDateId}`;
		const paid = [...this.entries.values()].filter(
			({ state }) => state === 'paid' || state === 'voided'
		);
		deepStrictEqual(
			lines.map(text).sort(),
			paid.map(text).sort(),
			'paid: the checks differ from the entries received before their runs'
		);
	}

	/** Once the network has healed. `returned` are those still open on the server. */
	checkServer(transmittals, returned) {
		deepStrictEqual(
			byId(transmittals),
			byId([...this.entries.values()]),
			'server: its transmittals differ from what it said it received'
		);
		const changes = [...this.saved.values()];
		for (const change of changes) {
			const [answer, kept] = [
				this.answers.get(change.id),
				returned.find(({ id }) => id === change.id)
			];
			ok(answer, `lost: ${change.id} was saved and never answered`);
			if (answer === 'received' || this.dealtWith.has(change.id))
				ok(!kept, `server: ${change.id} is returned as well`);
			else if (kept)
				ok(
					same(JSON.parse(kept.typed), change.after ?? change.before),
					`lost: ${change.id} is not kept as it was typed`
				);
			else {
				const typedOver = changes
					.slice(changes.indexOf(change) + 1)
					.some(
						({ device, recordId, before }) =>
							device === change.device &&
							recordId === change.recordId &&
							before &&
							same(before, change.after ?? change.before)
					);
				ok(typedOver, `lost: ${change.id} was returned and then vanished`);
			}
		}
	}

	/** With no campus, the device is the office's. */
	checkDevice(name: string, campus: string | undefined, shown, returned) {
		const own = [...this.entries.values()].filter(
			(entry) => (campus ?? entry.campus) === entry.campus
		);
		deepStrictEqual(byId(shown.entries), byId(own), `device: ${name} differs from its scope`);
		ok(shown.queued === 0, `device: ${name} still has work queued`);
		const open = new Set(shown.returned.map(({ id }) => id));
		for (const { id, typed } of returned) {
			const [sender, typedAt, isShown] = [
				this.saved.get(id).device,
				JSON.parse(typed).campus,
				open.delete(id)
			];
			if (!campus || sender === name) ok(isShown, `device: ${name} does not show returned ${id}`);
			else if (typedAt !== campus)
				ok(!isShown, `device: ${name} shows another campus's returned ${id}`);
		}
		ok(open.size === 0, `device: ${name} shows returned entries that are not open`);
	}
}
