-- Checks and journals. A calculation writes its checks here and posting freezes those very rows,
-- so what was reviewed is what is posted.

create table checks (
	id uuid primary key,
	cycle_id uuid not null references cycles,
	emp_nbr text not null references employees,
	-- A void points at the check whose signs it turns.
	reverses uuid references checks deferrable,
	-- An issue points at the voided check that it stands in for.
	replaces uuid references checks deferrable,
	made_at timestamptz not null default clock_timestamp(),
	name text not null,
	pay_campus text not null,
	-- The employee's pay rates and bank accounts as the run read them.
	pay_terms jsonb not null,
	gross amount not null,
	withholding_wages amount not null,
	table_wages amount not null,
	federal_tax amount not null,
	social_security_wages amount not null,
	social_security amount not null,
	medicare_wages amount not null,
	medicare amount not null,
	trs_wages amount not null,
	trs_deposit amount not null,
	trs_care amount not null,
	deductions amount not null,
	net amount not null check (net >= 0 or reverses is not null),
	employer_cost amount not null,
	deferred403b amount not null,
	deferred457 amount not null,
	dependent_care amount not null,
	unemployment_wages amount not null,
	wages_outside373 amount not null,
	federal_wages_in373 amount not null,
	state_minimum amount not null,
	statutory_minimum amount not null,
	public_education amount not null,
	check (net = gross - federal_tax - social_security - medicare - trs_deposit - trs_care - deductions)
);
create unique index voided_once on checks (reverses) where reverses is not null;
create unique index issued_once on checks (replaces) where replaces is not null;
create unique index one_check_a_cycle on checks (cycle_id, emp_nbr, reverses, replaces) nulls not distinct;
create index on checks (emp_nbr);

-- What lines and charges refer to is checked a statement at a time, by guard_check_rows below.
-- A foreign key would check each of a run's million rows alone.
create table check_lines (
	check_id uuid not null,
	line_nbr smallint not null,
	kind text not null,
	label text not null,
	amount amount not null,
	-- The wages that a tax or contribution was worked on.
	wages amount,
	code text,
	deduction_type text,
	cafe125 boolean not null,
	job_code text,
	hours numeric,
	rate numeric,
	-- Unique, so that none is paid twice. An absence has its leave line, and may have a dock.
	transmittal_id uuid,
	-- The job, deduction, stipend or leave balance that this line draws on.
	balance_id uuid,
	payments smallint not null,
	-- The signed change to a leave balance.
	units numeric,
	workings json not null,
	primary key (check_id, line_nbr)
);
create unique index paid_once on check_lines (transmittal_id, (kind = 'leaveUsed'))
	where transmittal_id is not null;


create table check_charges (
	check_id uuid not null,
	line_nbr smallint not null,
	account_code text not null,
	amount amount not null,
	primary key (check_id, line_nbr, account_code)
);

create table findings (
	id uuid primary key default gen_random_uuid(),
	cycle_id uuid not null references cycles,
	position integer not null,
	emp_nbr text references employees,
	name text,
	kind text not null,
	message text not null,
	transmittal_id uuid references transmittals,
	-- A deduction that was skipped, which an Addl Ded can make up.
	skipped jsonb
);
create index on findings (cycle_id);

create table payments (
	check_nbr integer primary key,
	check_id uuid not null references checks,
	method text not null check (method in ('check', 'deposit')),
	-- A reprint spoils the number before it.
	spoils integer references payments deferrable,
	made_at timestamptz not null default now()
);
create index on payments (check_id);
create unique index spoiled_once on payments (spoils) where spoils is not null;
create index on payments (check_nbr) where method = 'check';

create view current_payments as
select * from payments where not exists (select from payments as later where later.spoils = payments.check_nbr);

-- An adjustment cycle takes voids and issues until its journal is saved.
create function guard_cycle_rows() returns trigger language plpgsql as $$
begin
	if exists (
		select from cycles where posted and id in (select cycle_id from touched)
		and not (tg_op = 'INSERT' and adjustment_nbr > 0 and step = 'posted')
	) then
		raise exception 'posted % is append-only', tg_table_name;
	end if;
	if (tg_op, tg_table_name) = ('DELETE', 'checks') then
		if exists (select from touched where exists (select from check_lines where check_id = id)
			or exists (select from check_charges where check_id = id)) then
			raise foreign_key_violation using message = 'a check still has lines or charges';
		end if;
	end if;
	return null;
end $$;

create function guard_check_rows() returns trigger language plpgsql as $$
declare
	ids uuid[] := array(select distinct check_id from touched);
	known integer;
	frozen boolean;
begin
	select count(*), bool_or(posted and not (tg_op = 'INSERT' and adjustment_nbr > 0 and made_at >= now()))
	into known, frozen
	from unnest(ids) as wanted,
		lateral (select cycle_id, made_at from checks where id = wanted for key share) as own
		join cycles on cycles.id = cycle_id;
	if frozen then raise exception 'posted % is append-only', tg_table_name; end if;
	if known < cardinality(ids) then
		raise foreign_key_violation using message = 'there is no such check';
	end if;
	if (tg_op, tg_table_name) = ('INSERT', 'check_lines') then
		-- A transmittal is never deleted, so once is enough.
		if exists (
			select from touched
			where transmittal_id is not null and (select id from transmittals where id = transmittal_id) is null
		) then
			raise foreign_key_violation using message = 'there is no such transmittal';
		end if;
	end if;
	return null;
end $$;

create table journals (
	id uuid primary key default gen_random_uuid(),
	journal_nbr integer not null unique,
	cycle_id uuid not null unique references cycles,
	period text not null check (period ~ '^\d{4}-\d\d$'),
	created_by text not null,
	created_at timestamptz not null default now()
);

create table journal_lines (
	journal_id uuid not null references journals,
	account_code text not null references accounts,
	-- A debit is positive.
	amount amount not null check (amount <> 0),
	primary key (journal_id, account_code)
);

create function guard_journal_lines() returns trigger language plpgsql as $$
begin
	if exists (
		select from journals join cycles on cycles.id = cycle_id
		where journals.id in (select journal_id from touched) and step <> 'posted'
	) then
		raise exception 'a saved journal is append-only';
	end if;
	return null;
end $$;
create trigger guard after insert on journal_lines
	referencing new table as touched execute function guard_journal_lines();

create function require_balanced_funds() returns trigger language plpgsql as $$
begin
	if exists (
		select from journal_lines where journal_id = new.id
		group by left(account_code, 3) having sum(amount) <> 0
	) then
		raise exception 'every fund of a journal must balance';
	end if;
	return null;
end $$;
create constraint trigger balanced after insert on journals deferrable initially deferred
	for each row execute function require_balanced_funds();

-- A journal is in the ledger once it has a row here.
create table ledger_postings (
	journal_id uuid primary key references journals,
	interfaced_by text not null,
	interfaced_at timestamptz not null default now()
);

do $$
declare
	name text;
	guard text;
begin
	for name, guard in values
		('checks', 'guard_cycle_rows'), ('findings', 'guard_cycle_rows'),
		('check_lines', 'guard_check_rows'), ('check_charges', 'guard_check_rows')
	loop
		execute format('create trigger no_edit before update or truncate on %I execute function refuse_change()', name);
		execute format('create trigger no_add after insert on %I referencing new table as touched execute function %I()', name, guard);
		execute format('create trigger no_delete after delete on %I referencing old table as touched execute function %I()', name, guard);
	end loop;
	foreach name in array array['payments', 'journals', 'journal_lines', 'ledger_postings'] loop
		execute format('create trigger append_only before update or delete or truncate on %I execute function refuse_change()', name);
	end loop;
end $$;

-- A balance is an opening figure, plus adjustments, plus posted history.

create view posted_checks as
select checks.*, cycles.pay_date_id, run.posted_at as run_posted_at, pay_date, run_type, trs_month
from checks
join cycles on cycles.id = cycle_id and cycles.posted
join cycles as run on run.pay_date_id = cycles.pay_date_id and run.adjustment_nbr = 0
join pay_dates on pay_dates.id = cycles.pay_date_id;

create view standing_checks as
select * from posted_checks
where reverses is null and not exists (select from posted_checks as void where void.reverses = posted_checks.id);

-- Two sums of posted history, kept so that a run in December reads no more than one in January.
-- Posting adds to them, and verify works them out again. See server/payroll/running-totals.ts.
create table balances_used (
	balance_id uuid primary key,
	amount numeric not null,
	payments integer not null,
	units numeric not null
) with (fillfactor = 45);

create table years_paid (
	emp_nbr text not null,
	year integer not null,
	gross numeric not null,
	withholding_wages numeric not null,
	federal_tax numeric not null,
	social_security_wages numeric not null,
	social_security numeric not null,
	medicare_wages numeric not null,
	medicare numeric not null,
	trs_wages numeric not null,
	trs_deposit numeric not null,
	deferred403b numeric not null,
	deferred457 numeric not null,
	dependent_care numeric not null,
	unemployment_wages numeric not null,
	primary key (emp_nbr, year)
) with (fillfactor = 45);

-- Each looks up its own row, so that reading a few employees costs the same in any district.
create function used_of(uuid) returns setof balances_used language sql stable
as 'select * from balances_used where balance_id = $1 limit 1';

create function adjustments_of(uuid) returns table (units numeric) language sql stable
as 'select coalesce(sum(units), 0) from balance_adjustments where balance_id = $1';

-- The balances are null for a job with no contract.
create view job_balances as
select jobs.*,
	contract_total + coalesce(changes.total, 0) as total,
	opening_balance + coalesce(changes.total, 0) - coalesce(used.amount, 0) as balance,
	opening_payments + coalesce(changes.payments, 0) - coalesce(used.payments, 0) as remaining_payments,
	coalesce(latest.salary, contract_total) as salary,
	latest.payment as repriced_payment,
	latest.termination_date as repriced_for_termination,
	contract_total is not null and (used.balance_id is not null or latest.id is not null) as moved
from jobs
left join used_of(jobs.id) as used on true
left join (
	select job_id, sum(total_change) as total, sum(payments_change)::integer as payments, max(id) as last_id
	from repricings group by job_id
) as changes on changes.job_id = jobs.id
left join repricings as latest on latest.id = changes.last_id;

create view contract_balances as
select id as job_id, total, balance, remaining_payments, salary, repriced_payment, repriced_for_termination, moved
from job_balances where contract_total is not null;

do $$
declare name text;
begin
	foreach name in array array['deduction', 'stipend'] loop
		execute format($view$
			create view %1$s_balances as
			select own.*,
				case when ongoing then 99 else (
					opening_payments + (select units from adjustments_of(id)) - coalesce((select payments from used_of(id)), 0)
				)::integer end as remaining_payments,
				exists (select from used_of(id) where payments <> 0) as moved
			from %1$ss as own$view$, name);
	end loop;
end $$;

create view leave_balances as
select leave_accounts.*, adjusted.units + coalesce(used.units, 0) as balance,
	used.balance_id is not null as moved
from leave_accounts cross join adjustments_of(id) as adjusted left join used_of(id) as used on true;

create view year_totals as
select emp_nbr, year, gross, withholding_wages, federal_tax, social_security_wages, social_security, medicare_wages,
	medicare, trs_wages, trs_deposit, deferred403b, deferred457, dependent_care, unemployment_wages
from opening_balances
union all
table years_paid;

-- The same as year_totals, a check at a time.
create view year_figures as
select emp_nbr, year, gross, withholding_wages, federal_tax, social_security_wages, social_security,
	medicare_wages, medicare, trs_wages, trs_deposit, deferred403b, deferred457, dependent_care,
	unemployment_wages, '-infinity'::timestamptz as run_posted_at
from opening_balances
union all
select emp_nbr, extract(year from pay_date)::integer, gross, withholding_wages, federal_tax,
	social_security_wages, social_security, medicare_wages, medicare, trs_wages, trs_deposit,
	deferred403b, deferred457, dependent_care, unemployment_wages, run_posted_at
from posted_checks;

-- Rises with any change to what a run reads. While it stands still, posting need not read it all again.
create table payroll_inputs (one boolean primary key default true check (one), version bigint not null);

create function note_payroll_input() returns trigger language plpgsql as $$
begin
	insert into payroll_inputs as kept values (true, 1) on conflict (one) do update set version = kept.version + 1;
	return null;
end $$;

do $$
declare name text;
begin
	foreach name in array array[
		'district', 'funds', 'job_codes', 'workers_comp_codes', 'extra_duty_codes', 'deduction_codes',
		'leave_types', 'journal_objects', 'tax_years', 'trs_rates', 'pay_dates', 'employees', 'w4s',
		'bank_accounts', 'jobs', 'pay_rates', 'distributions', 'deductions', 'stipends', 'retiree_changes',
		'leave_accounts', 'balance_adjustments', 'repricings', 'opening_balances', 'balances_used', 'years_paid'
	] loop
		execute format('create trigger payroll_input after insert or update or delete on %I execute function note_payroll_input()', name);
	end loop;
end $$;
