import { join } from 'node:path';
import { TOTP } from 'otpauth';
import { accessible } from '../support/axe';
import { expect, hoursOn, INSTALLED, test } from '../support/browser';
import { PASSWORD } from '../support/files';
import { accountProvider } from '../support/provider';

test('a mislaid tablet locks, and once revoked hands in the work of both its users and erases itself', async ({
	as,
	server
}) => {
	const tablet = await as('clerk2', INSTALLED);
	for (const [user, Hours] of [
		['clerk2', '2'],
		['clerk', '8']
	]) {
		if (user === 'clerk') {
			await tablet.signOut();
			await tablet.confirm('Sign out');
			await tablet.reconnect();
			await tablet.signIn('clerk@test.example');
		}
		await tablet.goOffline();
		await tablet.open('Transmittals');
		await tablet.enter('Reg Hours', { Employee: 'greta', Hours });
	}
	await tablet.press('Change Schneider, Greta');
	await tablet.fill({ Hours: '7' });
	await tablet.page.clock.setSystemTime(Date.now() + 16 * 60_000);
	await tablet.sees('Unlocking needs no connection');
	for (let tries = 0; tries < 3; tries++) await tablet.page.keyboard.press('Escape');
	await expect(tablet.page.getByText('Schneider').locator('visible=true')).toHaveCount(0);
	await tablet.page.getByLabel('Password').fill('a guess');
	await tablet.press('Unlock');
	await tablet.sees('After 9 more tries');
	await tablet.unlock();
	await expect(tablet.dialog.getByLabel('Hours', { exact: true })).toHaveValue('7');
	await tablet.press('Go back');
	await tablet.openAccount();
	await tablet.press('Lock');
	await tablet.page.reload();
	await tablet.sees('Unlocking needs no connection');

	const admin = await as('admin');
	await admin.open('Devices');
	await accessible(admin, 'Test clerk2');
	await admin.row('Test clerk2').getByRole('button').click();
	await admin.confirm('Revoke');
	await admin.sees('Revoked, not yet erased');
	await tablet.reconnect();
	await tablet.sees('An administrator revoked this device');
	expect(await tablet.databases()).toEqual([]);
	expect(await tablet.page.evaluate(() => JSON.stringify(localStorage))).not.toMatch(
		/clerk|draft|unlock/
	);
	await admin.page.reload();
	await expect(admin.row('Test clerk2')).toContainText('Erased');

	expect(await hoursOn(server.paydate)).toEqual([]);
	await tablet.signIn('clerk@test.example');
	await tablet.open('Returned');
	await expect(tablet.card('Schneider')).toHaveCount(2);
	await expect(tablet.card('Schneider').first()).toContainText('an administrator revoked');
});

test('old unsent work is pointed out, carried over as a file, and arrives once', async ({
	as,
	server
}) => {
	const [clerk, office] = [await as('clerk', INSTALLED), await as('payroll')];
	await clerk.goOffline();
	await clerk.open('Transmittals');
	await clerk.enter('Reg Hours', { Employee: 'greta', Hours: '8' });
	await clerk.page.clock.setSystemTime(Date.now() + 7.1 * 24 * 60 * 60_000);
	await clerk.unlock();
	await clerk.sees('1 change is only on this device, the oldest for 7 days');
	await clerk.page.addInitScript(() => (navigator.storage.persist = async () => true));
	await clerk.page.goto('/');
	const [download] = await Promise.all([
		clerk.page.waitForEvent('download'),
		clerk.press('Save unsent work to a file')
	]);
	const file = join(server.paydate.folder, download.suggestedFilename());
	await download.saveAs(file);
	await clerk.openAccount();
	await clerk.sees('The browser has promised to keep it');

	await office.open('Import');
	await office.page.getByLabel('Choose files').setInputFiles(file);
	await office.sees('Work of Test clerk');
	await office.press('Import 1 file');
	await office.sees('Imported 1 file: 1 addition');
	expect(await server.paydate.run('import', file)).toContain('0 added');
	await clerk.goOnline();
	expect(await hoursOn(server.paydate)).toEqual(['8.00']);
});

test('a district requires codes and signs in with its own accounts, and a reveal can be found in the log', async ({
	as,
	visit
}) => {
	const provider = await accountProvider();
	const [admin, hr] = [await as('admin'), await visit()];
	async function enrol(person: typeof admin) {
		const secret = (await person.page.locator('code').first().innerText()).replaceAll(' ', '');
		await accessible(person, 'Scan this');
		await person.fill({ Code: new TOTP({ secret }).generate() });
		await person.press('Go on');
		const recovery = await person.page
			.getByRole('list', { name: 'Recovery codes' })
			.locator('li')
			.first()
			.innerText();
		await person.press('I have kept them');
		return recovery;
	}
	try {
		await admin.openAccount();
		await accessible(admin, 'This one');
		await admin.press('Set up an authenticator');
		const recovery = await enrol(admin);
		await admin.open('Users');
		await admin.press('Change signing in');
		await admin.fill({
			'Office Roles Need a Code': true,
			'District Accounts': 'Google',
			Issuer: provider.issuer,
			'Client ID': 'paydate',
			'Client Secret': 'a test secret'
		});
		await admin.confirm('Save');
		await accessible(admin, 'Required of every role');

		await hr.page.reload();
		provider.claims = { email: 'stranger@test.example', email_verified: true };
		await hr.press('Sign in with Google');
		await hr.sees('No Paydate user may sign in as stranger@test.example');
		provider.claims = { email: 'hr@test.example', email_verified: true };
		await hr.press('Sign in with Google');
		await enrol(hr);
		await hr.fill({ PIN: '246810', 'PIN again': '246810' });
		await hr.press('Go on');
		await hr.openAccount();
		await hr.press('Lock');
		await hr.unlock('246810');

		await hr.page.goto('/employees/000107');
		await hr.tab('Pay Info');
		await hr.press('Change Social Security number');
		await hr.fill({ SSN: '219-09-9999' });
		await hr.confirm('Save');
		await hr.sees('****9999');
		await hr.press('Reveal the SSN');
		await hr.sees('219-09-9999');
		expect(JSON.stringify(await hr.page.context().storageState({ indexedDB: true }))).not.toMatch(
			/219-?09-?9999/
		);

		await admin.press('Change Test hr');
		await admin.press('Sign them out everywhere');
		await hr.sees('Your sign-in has ended');
		await admin.press('Go back');
		await admin.signOut();
		await admin.fill({ 'E-mail address': 'admin@test.example', Password: PASSWORD });
		await admin.press('Sign in');
		await admin.fill({ Code: recovery });
		await admin.press('Go on');
		await admin.open('Audit log');
		await admin.fill({ Person: 'test hr', 'Emp Nbr': '107', From: '1/1/2020' });
		await admin.press('Search');
		await expect(admin.row('000107')).toHaveText([
			/Revealed the Social Security number/,
			/Added the SSN/
		]);
		await admin.fill({ To: '1/2/2020' });
		await admin.press('Search');
		await admin.sees('Nothing matches');
	} finally {
		await provider.stop();
	}
});

test('a script that was not built in does not run, and a plain address says that it cannot work', async ({
	visit
}) => {
	const person = await visit();
	const { page } = person;
	await person.sees('Sign in');
	await expect(page.addScriptTag({ content: 'document.title = "ran"' })).rejects.toThrow(
		'Content Security Policy'
	);
	await page.goto(page.url().replace('127.0.0.1', 'payroll.test'));
	await person.sees('Paydate cannot work at this address');
});

test('a reset password no longer unlocks, and a user who is switched off loses their copy', async ({
	as,
	server
}) => {
	const hr = await as('hr');
	await hr.openAccount();
	await hr.press('Lock');
	await hr.sees('Unlocking needs no connection');
	server.paydate.env = { PAYDATE_USER_PASSWORD: `${PASSWORD} 2` };
	await server.paydate.run('user', 'reset-password', 'hr@test.example');
	await hr.sees('Sign out, then sign in again');
	await server.paydate.run('user', 'disable', 'hr@test.example');
	await expect(hr.page).toHaveURL(/sign-in/);
	await expect.poll(async () => (await hr.databases()).join()).not.toContain('paydate-copy');
	expect((await hr.databases()).join()).toContain('paydate-outbox');
});
