import { expect, INSTALLED, TABLET, test } from '../support/browser';

test('bad input is named at its field, and a half-typed form survives a reload', async ({ as }) => {
	const clerk = await as('clerk', TABLET);
	await clerk.open('Transmittals');
	await clerk.fill({ Employee: 'okafor', Hours: '7,5', 'Date worked': '13012026' });
	await clerk.press('Save and add another');
	await expect(clerk.page.getByLabel('Hours', { exact: true })).toHaveAccessibleDescription(
		'Type a number such as 7.5.'
	);
	await expect(clerk.page.getByLabel('Hours', { exact: true })).toBeFocused();
	await clerk.fill({ Hours: '7.5', 'Date worked': '10/1/26' });
	await clerk.page.reload();
	await clerk.press('Save and add another');
	await expect(clerk.page.getByRole('combobox', { name: 'Employee' })).toHaveAccessibleDescription(
		/Reg Hours is for pay type 3/
	);

	await clerk.enter('Reg Hours', { Employee: 'greta' });
	await expect(clerk.row('Schneider')).toContainText(
		/Oct 1, 2026 · By Test clerk\s*7.50 hours\s*Received/
	);
	await expect(clerk.page.getByLabel('Date worked')).toHaveValue('10/1/26');
	await clerk.press('Delete Schneider, Greta');
	await clerk.sees('Nothing entered yet');
	await clerk.press('Undo');
	await expect(clerk.row('Schneider')).toContainText('Received');
});

test('entering and duplicating offer only the pay dates that take the kind', async ({ as }) => {
	const clerk = await as('clerk', TABLET);
	await clerk.open('Transmittals');
	const offered = clerk.page.getByLabel('Pay date').locator('option');
	await expect(offered).toHaveText([/Oct 23/, /Nov 20/, /Dec 18/]);
	await clerk.enter('Reg Hours', { Employee: 'greta', Hours: '8' });
	await clerk.press('Duplicate all');
	await expect(clerk.dialog.locator('label')).toHaveText([/Nov 20/, /Dec 18/]);
	await clerk.fill({ 'Dec 18, 2026 monthly': true });
	await clerk.confirm('Make 1 copy');
	await clerk.fill({ 'Pay date': 'Dec 18, 2026 monthly' });
	await expect(clerk.row('Schneider')).toContainText(/8.00 hours\s*Received/);
	await clerk.tab('Extra Duties');
	await expect(offered).toHaveCount(5);
});

test('S5: of 68 queued entries the one that has become invalid is returned, and nothing is retried', async ({
	as,
	server
}) => {
	const clerk = await as('clerk', INSTALLED);
	await clerk.open('Transmittals');
	await clerk.tab('Ovtm Hours');
	await clerk.goOffline();
	const { keyboard } = clerk.page;
	const employee = clerk.page.getByRole('combobox', { name: 'Employee' });
	await employee.focus();
	for (let entry = 1; entry <= 68; entry++) {
		for (const key of ['1', '0', entry === 6 ? '6' : '7', 'Tab', '1', 'Enter'])
			await keyboard.press(key);
	}
	await expect(clerk.sync).toHaveText('Offline · 68 unsent');
	await server.paydate.run(
		'import',
		server.paydate.file('job.csv', 'Emp Nbr,Job Code,Pay Type,Primary Campus\n106,AIDE,1,041')
	);

	const pushes: string[] = [];
	clerk.page.on(
		'response',
		(response) => response.url().includes('sync.push') && pushes.push(response.url())
	);
	await clerk.goOnline();
	await expect(clerk.card('67 entries')).toBeVisible();
	await clerk.follow('See why');
	await expect(clerk.card("O'Rourke")).toContainText('Ovtm Hours is for pay type 2 or 3');
	await clerk.goOffline();
	await clerk.goOnline();
	expect(pushes).toHaveLength(1);
});

test("S14: a Wi-Fi portal's page, a redirect and an ended sign-in mark nothing received", async ({
	as
}) => {
	const clerk = await as('clerk', TABLET);
	await clerk.open('Transmittals');
	await clerk.page.route('**/api/**', (route) =>
		route.fulfill({ status: 200, contentType: 'text/html', body: '<h1>Accept our terms</h1>' })
	);
	await clerk.enter('Reg Hours', { Employee: 'greta', Hours: '8' });
	await expect(clerk.sync).toHaveText('Offline · 1 unsent');
	await clerk.page.unroute('**/api/**');
	await clerk.page.route('**/api/**', (route) =>
		route.fulfill({ status: 302, headers: { location: '/portal' } })
	);
	await clerk.page.waitForRequest(/sync\.push/);
	await clerk.page.context().clearCookies();
	await expect(clerk.sync).toHaveText('Offline · 1 unsent');
	await clerk.page.unroute('**/api/**');
	await expect(clerk.sync).toHaveText('Signed out · 1 unsent');
	await expect(clerk.row('Schneider')).toContainText('Saved on this device');
	await clerk.follow('Sign in');
	await clerk.signIn('clerk@test.example');
	await expect(clerk.row('Schneider')).toContainText('Received');
});

test("S15: unsent work waits for its owner, unseen by the tablet's next user", async ({ as }) => {
	const tablet = await as('clerk', INSTALLED);
	await tablet.goOffline();
	await tablet.open('Transmittals');
	await tablet.enter('Reg Hours', { Employee: 'greta', Hours: '8' });
	await tablet.signOut();
	await tablet.sees('keeps your 1 unsent change');
	await tablet.confirm('Sign out');
	await tablet.reconnect();

	await tablet.signIn('clerk2@test.example');
	await tablet.open('Transmittals');
	await tablet.sees('Nothing entered yet');
	await tablet.signOut();
	await tablet.signIn('clerk@test.example');
	await tablet.open('Transmittals');
	await expect(tablet.row('Schneider')).toContainText('Received');
});

test('S11: when the device cannot store an entry, nothing says saved and the form keeps it', async ({
	as
}) => {
	const clerk = await as('clerk', TABLET);
	await clerk.open('Transmittals');
	await clerk.fill({ Employee: 'greta', Hours: '8' });
	await clerk.page.evaluate(() => {
		IDBObjectStore.prototype.put = () => {
			throw new DOMException('Full', 'QuotaExceededError');
		};
	});
	await clerk.press('Save and add another');
	await clerk.sees('Not saved: this device could not store it');
	await clerk.page.reload();
	await clerk.sees('Nothing entered yet');
	await clerk.press('Save and add another');
	await expect(clerk.row('Schneider')).toContainText(/8.00 hours\s*Received/);
});

test('the app is installable', async ({ visit }) => {
	const { page } = await visit(INSTALLED);
	await page.evaluate(() => navigator.serviceWorker.ready);
	const { installabilityErrors } = await (
		await page.context().newCDPSession(page)
	).send('Page.getInstallabilityErrors');
	// A test's browser is always a private one.
	expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
});
