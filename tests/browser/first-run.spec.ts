import { expect, test } from '../support/browser';
import { PASSWORD } from '../support/files';

test.use({ empty: true });

test('the demo is opened, marked, and erased for a real district with its first users', async ({
	visit,
	server
}) => {
	const person = await visit();
	await person.press('Open a demo district');
	await person.sees('Demo district.');
	await person.press(/^Administrator/);
	await person.upToDate();
	await person.sees('Demo district.');
	await person.press('Erase the demo');
	await person.confirm('Erase everything');

	await person.follow('Set up my district');
	await person.fill({
		'One-time link': 'a guess',
		'District name': 'Test ISD',
		'Your name': 'First Admin',
		'E-mail address': 'admin@test.example',
		Password: PASSWORD,
		'Password again': PASSWORD
	});
	await person.press('Set up and sign in');
	await person.sees('This setup link is not valid');
	await person.fill({ 'One-time link': server.setupLink });
	await person.press('Set up and sign in');
	await person.upToDate();
	await expect(person.page.getByText('Demo district.')).toBeHidden();

	await person.open('Users');
	await person.press('Add a user');
	await person.fill({
		Name: 'New Officer',
		'E-mail address': 'officer@test.example',
		Password: PASSWORD,
		'Payroll officer': true
	});
	await person.confirm('Save');
	await person.open('Audit log');
	await expect(person.row('Added the user New Officer')).toContainText('First Admin');

	const officer = await visit();
	await officer.signIn('officer@test.example');
	await officer.page.goto('/users');
	await officer.sees('This screen is not for your role');
	await officer.page.goto('/account');
	await officer.fill({ 'Present password': PASSWORD, 'New password': `${PASSWORD} 2` });
	await officer.press('Change password');
	await officer.sees('Changed.');
	await officer.page.goto(server.setupLink);
	await officer.sees('the link no longer works');
});
