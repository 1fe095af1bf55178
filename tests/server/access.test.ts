import { randomUUID } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { keysOf } from '$lib/domain/collections';
import { ROLES } from '$lib/domain/roles';
import { readWelcome, setUpDistrict, setupToken } from '$server/auth/first-run';
import { listUsers, saveUser } from '$server/auth/users';
import { createDemo, eraseDemo } from '$server/demo';
import { appRouter } from '$server/http/router';
import { createServer } from '$server/http/server';
import { importFiles } from '$server/imports/import';
import { listCycles } from '$server/payroll/run-review';
import { PUBLISHED_RATES } from '$server/tables/rate-book';
import { useDistricts, type District } from '../support/district';
import { DATA, sampleSetup } from '../support/files';
import { change } from '../support/tablet';

const districts = useDistricts();
const PASSWORD = 'a long test password';
const newUser = (more = {}) => ({
	id: null,
	name: 'Test user',
	email: 'user@test.example',
	roles: ['administrator'],
	campuses: [],
	empNbr: null,
	active: true,
	password: PASSWORD,
	...more
});

const EVERYONE = keysOf(ROLES).join(' ');
const [SEE, RUN, FINANCE, STAFF] = [
	'payroll finance auditor',
	'payroll',
	'payroll finance',
	'humanResources payroll auditor'
];
const [EDIT_STAFF, TABLES] = ['humanResources payroll', 'humanResources payroll finance auditor'];
const cycle = { cycleId: randomUUID() };
const employee = { empNbr: '101' };
const account = { accountCode: '199-11-6119.00-001-711000' };
const withId = { id: randomUUID() };
const massUpdate = {
	method: 'deleteCodes',
	selection: { frequency: 'monthly' },
	values: { codes: '11' },
	timing: {}
};

/** Who may call each procedure, with an input that passes its schema. */
const RULES = (userId: string) => ({
	'welcome.read': ['anyone'],
	'welcome.openDemo': ['anyone'],
	'welcome.setUp': [
		'',
		{ token: 'guess', districtName: 'x', name: 'x', email: 'x@test.example', password: PASSWORD }
	],
	'welcome.eraseDemo': ['administrator'],
	'sync.profile': [EVERYONE],
	'sync.checkIn': [EVERYONE, { protocol: 1, deviceId: randomUUID(), userId, unsent: 0 }],
	'sync.pull': [
		EVERYONE,
		{ protocol: 1, scope: '', collection: 'tables', checkpoint: null, limit: 1 }
	],
	'sync.push': [
		'clerk principal payroll humanResources',
		{ protocol: 1, deviceId: randomUUID(), userId, changes: [change({})] }
	],
	'payroll.cycles': [SEE],
	'payroll.run': [SEE, cycle],
	'payroll.check': [SEE, { ...cycle, empNbr: '1' }],
	'payroll.calculate': [RUN, cycle],
	'payroll.cancel': [RUN, cycle],
	'payroll.post': [RUN, { ...cycle, fingerprint: '' }],
	'payroll.makeUp': [RUN, { findingId: randomUUID() }],
	'transmittals.readiness': ['payroll auditor', cycle],
	'transmittals.takeIn': [RUN, cycle],
	'transmittals.previewDelete': ['clerk principal payroll', { ids: [randomUUID()] }],
	'transmittals.massDelete': ['clerk principal payroll', { ids: [randomUUID()], fingerprint: '' }],
	'adjustments.standing': [RUN, cycle],
	'adjustments.void': [RUN, { ...cycle, empNbrs: ['1'] }],
	'adjustments.issueStart': [RUN, { ...cycle, ...employee }],
	'adjustments.issue': [RUN, { ...cycle, ...employee }],
	'payments.overview': [SEE, cycle],
	'payments.deposit': [RUN, cycle],
	'payments.reverse': [RUN, cycle],
	'payments.prenote': [RUN],
	'payments.print': [RUN, cycle],
	'payments.positivePay': [RUN, cycle],
	'payments.download': [RUN, withId],
	'payments.remit': [
		FINANCE,
		{ ...cycle, payee: 'x', method: 'wire', amount: '1', reference: 'x', paidOn: '2026-10-23' }
	],
	'backups.list': ['administrator'],
	'backups.take': ['humanResources payroll administrator'],
	'backups.setPassword': ['administrator', { password: PASSWORD }],
	'finance.behind': [SEE, { ...cycle, ...account }],
	'finance.journalsOf': [SEE, account],
	'finance.setPeriod': [FINANCE, { period: '2026-10' }],
	'finance.verify': [SEE],
	'finance.journal': [SEE, cycle],
	'finance.createJournal': [FINANCE, cycle],
	'finance.interface': [FINANCE, cycle],
	'finance.ledger': [SEE],
	'reports.preview': [SEE, { name: 'w2', parameters: {}, page: 0 }],
	'reports.wageFile': [RUN, { year: 2026 }],
	'mail.settings': ['administrator'],
	'mail.test': ['administrator', { to: 'x@test.example' }],
	'mail.saveSettings': ['administrator', { host: '127.0.0.1', sender: 'x@test.example' }],
	'mail.statements': [RUN, { parameters: {} }],
	'mail.mailings': [SEE],
	'staff.payHistory': [STAFF, employee],
	'staff.changes': [STAFF, employee],
	'staff.contract': [STAFF, { jobId: randomUUID() }],
	'staff.private': [STAFF, employee],
	'staff.savePrivate': [EDIT_STAFF, employee],
	'documents.list': [STAFF, employee],
	'documents.add': [EDIT_STAFF, { ...employee, name: 'x', base64: 'eA==' }],
	'documents.open': [STAFF, withId],
	'documents.remove': [EDIT_STAFF, withId],
	'massUpdate.list': [STAFF],
	'massUpdate.preview': [EDIT_STAFF, massUpdate],
	'massUpdate.process': [EDIT_STAFF, { ...massUpdate, fingerprint: '' }],
	'massUpdate.undo': [EDIT_STAFF, withId],
	'tables.read': [TABLES, { table: 'campuses' }],
	'tables.save': [FINANCE, { table: 'funds', cells: {}, seen: null }],
	'tables.delete': [EDIT_STAFF, { table: 'jobCodes', code: 'TCHR' }],
	'payDates.list': [TABLES],
	'payDates.generate': [
		RUN,
		{ frequency: 'monthly', firstBeginDate: '2027-01-01', firstPayDate: '2027-01-25' }
	],
	'payDates.correct': [
		RUN,
		{ payDateId: randomUUID(), trsMonth: '1', twcQuarter: '1', reason: 'x' }
	],
	'payDates.delete': [RUN, withId],
	'imports.kinds': [TABLES],
	'imports.export': [STAFF, { kind: 'employees' }],
	'imports.run': [
		EDIT_STAFF,
		{ files: [{ name: 'x', kind: 'employees', base64: 'eA==' }], dryRun: true }
	],
	'staff.whatIf': [STAFF, { empNbr: '101', changes: null }],
	'staff.reprice': [
		RUN,
		{
			jobId: randomUUID(),
			stretches: [{ days: '1', salary: '1' }],
			remainingPayments: '1',
			reason: 'x',
			previewedBalance: '0'
		}
	],
	'rates.read': [SEE],
	'rates.saveTaxYear': [RUN, PUBLISHED_RATES.taxYears[0]],
	'rates.saveTrs': [RUN, PUBLISHED_RATES.trs[0]],
	'users.list': ['auditor administrator'],
	'users.save': ['administrator', newUser()],
	'audit.read': ['auditor administrator', { before: null }]
});

test('every procedure admits its roles and no others', async () => {
	const district = await districts.sample();
	expect(Object.keys(RULES('')).sort()).toEqual(Object.keys(appRouter._def.procedures).sort());
	const actors = await Promise.all(
		keysOf(ROLES).map(async (role) => (await district.user(role, ['041'])).actor)
	);
	for (const actor of [undefined, ...actors]) {
		const caller = appRouter.createCaller({ ...district.store, identify: async () => actor });
		for (const [path, [roles, input]] of Object.entries(RULES(actor?.id ?? randomUUID()))) {
			const code = await path
				.split('.')
				.reduce(
					(part, name) => part[name],
					caller
				)(input)
				.then(
					() => 'OK',
					(error: { code: string }) => error.code
				);
			const admitted = roles === 'anyone' || roles.split(' ').includes(actor?.roles[0]);
			const expected = admitted ? ['OK', 'NOT_FOUND', 'CONFLICT'] : ['FORBIDDEN', 'UNAUTHORIZED'];
			expect(expected, `${path} as ${actor?.roles[0]}`).toContain(code);
		}
	}
});

async function serve(district: District) {
	const server = await createServer(district.store, DATA);
	onTestFinished(() => server.close());
	const url = await server.listen({ host: '127.0.0.1', port: 0 });
	const post = (path: string, body: object, headers = {}) =>
		fetch(`${url}/api/${path}`, {
			method: 'POST',
			body: JSON.stringify(body),
			headers: { 'content-type': 'application/json', origin: url, ...headers }
		});
	const signIn = (password = PASSWORD, email = 'user@test.example') =>
		post('auth/sign-in/email', { email, password });
	const statusWith = async (signedIn: Response) =>
		(
			await fetch(`${url}/api/trpc/sync.profile`, {
				headers: { cookie: signedIn.headers.getSetCookie()[0]?.split(';')[0] ?? '' }
			})
		).status;
	return { post, signIn, statusWith };
}

test('a session ends when it expires, when the password is reset and when the user is switched off', async () => {
	const district = await districts.sample();
	const { signIn, statusWith } = await serve(district);
	await saveUser(district.context, newUser({ email: 'other@test.example' }));
	const id = await saveUser(district.context, newUser());
	expect(await statusWith(await signIn('not the password'))).toBe(401);

	for (const end of [
		() => district.db.updateTable('sessions').set({ expiresAt: '2020-01-01' }).execute(),
		() => saveUser(district.context, newUser({ id })),
		() => saveUser(district.context, newUser({ id, password: null, active: false }))
	]) {
		const signedIn = await signIn();
		expect(signedIn.headers.getSetCookie()[0]).toMatch(/HttpOnly; SameSite=Lax/);
		expect(await statusWith(signedIn)).toBe(200);
		await end();
		expect(await statusWith(signedIn)).toBe(401);
	}
	expect((await signIn()).status).toBe(403);
});

test("no one can sign themselves up, and another site's page is refused", async () => {
	const { post } = await serve(await districts.sample());
	expect(
		(await post('auth/sign-up/email', { name: 'x', email: 'x@test.example', password: PASSWORD }))
			.status
	).toBe(404);
	expect(
		(await post('trpc/welcome.openDemo', {}, { origin: 'https://elsewhere.example' })).status
	).toBe(403);
});

test('the setup link works once, and the last administrator cannot be removed', async () => {
	const district = await districts.empty();
	const form = {
		districtName: 'Test ISD',
		name: 'First',
		email: 'user@test.example',
		password: PASSWORD
	};
	await expect(setUpDistrict(district.context, { ...form, token: 'guess' })).rejects.toThrow(
		'not valid'
	);
	const token = setupToken(district.store.vault);
	await setUpDistrict(district.context, { ...form, token });
	await expect(
		setUpDistrict(district.context, { ...form, email: 'second@test.example', token })
	).rejects.toThrow('already set up');
	expect(await readWelcome(district.db)).toEqual({
		stage: 'ready',
		districtName: 'Test ISD',
		demo: null
	});
	const [{ id }, ...others] = await listUsers(district.context);
	expect(others).toEqual([]);
	await expect(saveUser(district.context, newUser({ id, roles: ['payroll'] }))).rejects.toThrow(
		'at least one active administrator'
	);
});

test('the demo has every pay type and role, and runs across a new school year', async () => {
	const district = await districts.empty();
	expect(await createDemo(district.context, { today: '2026-10-01' })).toBe('2026-10-23');
	expect(await district.db.selectFrom('jobs').select('payType').distinct().execute()).toHaveLength(
		4
	);
	expect((await listUsers(district.context)).flatMap((user) => user.roles).sort()).toEqual(
		keysOf(ROLES).sort()
	);
	const cycles = await listCycles(district.context);
	expect(cycles.slice(0, 4).map(({ step, checks }) => [step, checks])).toEqual([
		...Array(3).fill(['interfaced', 150]),
		['open', 0]
	]);
	expect((await district.pay('2026-10-23')).totals.checks).toBe(150);
});

test('a demo and a real district are never mixed, and only the demo can be erased', async () => {
	const real = await districts.sample();
	await expect(createDemo(real.context)).rejects.toThrow('never mixed');
	await expect(eraseDemo(real.context)).rejects.toThrow('not the demo');

	const demo = await districts.empty();
	await createDemo(demo.context, { employees: 10 });
	await expect(importFiles(demo.context, sampleSetup())).rejects.toThrow(
		'real records cannot be imported'
	);
	await eraseDemo(demo.context);
	expect(await readWelcome(demo.db)).toEqual({ stage: 'empty', districtName: null, demo: null });
	await importFiles(demo.context, sampleSetup());
	expect(await demo.db.selectFrom('employees').selectAll().execute()).toHaveLength(14);
});
