import { DESK, expect, INSTALLED, test } from '../support/browser';
import type { Paydate } from '../support/command';
import { csvRows, LEAVE_TABLES } from '../support/files';

const OCTOBER = 'Oct 23, 2026';
const load = (paydate: Paydate, ...texts: string[]) =>
	paydate.run('import', ...texts.map((text, index) => paydate.file(`${index}.csv`, text)));

test('every kind is entered offline on a tablet, and reaches the check', async ({ as, server }) => {
	await load(server.paydate, ...LEAVE_TABLES);
	const office = await as('payroll', INSTALLED);
	await office.open('Transmittals');
	await office.goOffline();
	const [Employee, Account] = ["O'Rourke", '199-11-6129.00-041-711000'];
	await office.enter('Reg Hours', { Employee: 'Schneider', Hours: '100' });
	await office.enter('Ovtm Hours', { Employee, Hours: '2' });
	await office.enter('Extra Duties', { Employee, 'Extra duty': 'CO Coaching', Amount: '111.11' });
	await office.enter('Absences', {
		Employee,
		'Date absent': '10/5/2026',
		'Days or hours': '4',
		'Leave type': '02 Comp time',
		Substitute: 'Abernathy'
	});
	await office.enter('Abs Ded', { Employee, Amount: '-22.22', 'Actual hours': '-1' });
	await office.enter('Cd Abs Ded', { Employee, Amount: '-33.33', Account });
	await office.enter('Non-TRS', { Employee, Type: 'Reimbursement', Amount: '44.44' });
	await office.enter('Actual Hours', { Employee, Hours: '151.25' });
	await office.enter('Addl Ded', {
		Employee,
		'Deduction code': '032 Credit union',
		Amount: '55.55'
	});
	await office.enter('Ded Refund', {
		Employee,
		'Deduction code': '033 Association dues',
		Amount: '6.66'
	});
	await office.enter('System Adjust', { Employee, Line: 'Federal tax', Amount: '7.77' });
	await office.tab('Total');
	await expect(office.card('Deductions').getByRole('row').nth(1)).toHaveText(
		/032 Credit union\s*Addl Ded\s*1\s*55.55/
	);
	await expect(office.sync).toContainText('11 unsent');

	await office.goOnline();
	await office.calculate(OCTOBER);
	const register = csvRows(
		await server.paydate.run('report', 'earnings-register', '--pay-date', '2026-10-23')
	);
	const gross = (empNbr: string) => register.find((row) => row['Emp Nbr'] === empNbr)?.Gross;
	expect([gross('000107'), gross('000110')]).toEqual(['1601.00', '50.01']);
	await office
		.card(/^Checks/)
		.getByRole('link', { name: "O'Rourke, Frank" })
		.click();
	for (const figure of [
		'53.20',
		'111.11',
		'-22.22',
		'-33.33',
		'44.44',
		'55.55',
		'-6.66',
		'7.77',
		'-4.00',
		'151.25'
	])
		await expect(office.page.locator('summary').getByText(figure, { exact: true })).toBeVisible();
});

test("thirty employees' hours go in by keyboard, at one key each beyond the digits", async ({
	as,
	server
}) => {
	const hired = Array.from({ length: 30 }, (_, index) => 200 + index);
	const rows = (header: string, row: (empNbr: number) => string) =>
		[header, ...hired.map(row)].join('\n');
	await load(
		server.paydate,
		rows(
			'Emp Nbr,Last Name,First Name,Frequency,Pay Campus,FICA,TRS Status',
			(empNbr) => `${empNbr},Invented ${empNbr},Sam,monthly,041,Y,3`
		),
		rows(
			'Emp Nbr,Job Code,Primary,Pay Type,Primary Campus,Hourly Rate',
			(empNbr) => `${empNbr},CUST,Y,3,041,10.00`
		),
		rows(
			'Emp Nbr,Job Code,Account Code,Percent',
			(empNbr) => `${empNbr},CUST,199-51-6129.00-041-799000,100`
		)
	);
	const clerk = await as('clerk', DESK);
	await clerk.open('Transmittals');
	await clerk.tab('Roster');
	const cell = (empNbr: number) => clerk.page.getByLabel(`Reg Hours of Invented ${empNbr}`);
	await cell(200).focus();
	await clerk.page.keyboard.type(hired.map((empNbr) => `${empNbr - 100}\n`).join(''));
	await expect(clerk.row('Campus total')).toContainText('3,435.00 hours');

	// A figure is changed or cleared in place, and one that is refused outlasts a reload.
	await cell(200).focus();
	await clerk.page.keyboard.type('8.5\n0\nx\n');
	await expect(cell(202)).toHaveAttribute('aria-invalid', 'true');
	await expect(clerk.row('Campus total')).toContainText('3,242.50 hours');
	await clerk.upToDate();
	await clerk.page.reload();
	await expect(cell(202)).toHaveValue('x');

	await server.paydate.run('run', '2026-10-23');
	const register = csvRows(
		await server.paydate.run('report', 'earnings-register', '--pay-date', '2026-10-23')
	);
	expect(register.filter((row) => Number(row['Emp Nbr']) >= 200).map((row) => row.Gross)).toEqual([
		'85.00',
		...hired.slice(2).map((empNbr) => `${(empNbr - 100) * 10}.00`)
	]);
	await expect(cell(200)).toBeDisabled();
	await expect(cell(202)).toHaveValue('x');
});

test('pasted rows are saved or kept, printed whole, and mass deleted by shift-select', async ({
	as
}) => {
	const clerk = await as('clerk', DESK);
	await clerk.open('Transmittals');
	await clerk.press('Paste from a spreadsheet');
	const rows = clerk.dialog.getByLabel('Rows', { exact: true });
	await rows.fill([...Array.from({ length: 60 }, () => '107\t1'), '106\t8'].join('\n'));
	await clerk.sees(/Reg Hours is for pay type 3/);
	await clerk.press('Save 60 entries');
	await expect(rows).toHaveValue('106\t8');
	await clerk.press('Close');
	await clerk.upToDate();

	await expect(clerk.row('Schneider')).toHaveCount(20);
	await clerk.page.evaluate(() => dispatchEvent(new Event('beforeprint')));
	await expect(clerk.row('Schneider')).toHaveCount(60);

	await clerk.follow('Mass Delete');
	await clerk.sees('0 of 60 entries selected');
	const ticks = clerk.page.getByRole('checkbox');
	await ticks.nth(1).click();
	await ticks.nth(5).click({ modifiers: ['Shift'] });
	await clerk.press('Preview');
	await clerk.confirm('Delete 5 transmittals');
	await clerk.sees('0 of 55 entries selected');
});

test('a principal signs offline for what they saw, and the office sees what that leaves', async ({
	as
}) => {
	const [clerk, principal, office] = [
		await as('clerk', INSTALLED),
		await as('principal', INSTALLED),
		await as('payroll')
	];
	await clerk.open('Transmittals');
	await clerk.enter('Reg Hours', { Employee: 'Schneider', Hours: '100' });
	await principal.open('Sign-off');
	await expect(principal.row('Schneider')).toContainText('Unsigned');
	await principal.goOffline();
	await clerk.enter('Ovtm Hours', { Employee: 'Schneider', Hours: '40' });
	await principal.press('Sign for 1 entry');
	await principal.confirm('Sign');
	await principal.sees('Signed on this device');
	await principal.goOnline();
	await clerk.upToDate();

	await office.open('Payroll');
	await office.follow(OCTOBER);
	const campus = office.row('041 Middle School');
	await expect(campus).toContainText(/Changed since signed\s*1 entry is unsigned\s*Test principal/);
	await expect(campus).toContainText(/Test clerk\s*last synced/);
	await principal.press('Show the changes');
	await principal.press('Sign for 2 entries');
	await principal.confirm('Sign');
	await expect(campus.getByText('Signed', { exact: true })).toBeVisible();

	await clerk.goOffline();
	await clerk.enter('Reg Hours', { Employee: 'Schneider', Hours: '5' });
	await office.press('Calculate');
	await expect(office.card('Review')).toBeVisible();
	await clerk.goOnline();
	await office.press('Cancel run');
	await office.confirm('Cancel the run');
	await office.press('Take them in');
	await expect(campus).toContainText(/Reg Hours \(2\)\s*105.00 hours/);
});
