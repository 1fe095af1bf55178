-- Employees and their dated rows. A null start or end date leaves that end open.

create table employees (
	emp_nbr text primary key check (emp_nbr ~ '^\d{6}$'),
	-- Made by the device, so that two hires given one number offline stay two people.
	id uuid not null unique,
	-- Rises with every change to the employee or their rows.
	revision integer not null default 0,
	last_name text not null,
	first_name text not null,
	middle_name text,
	suffix text,
	birth_date date,
	work_email text,
	phone text,
	address text,
	city text,
	state text,
	zip text,
	alt_address text,
	alt_city text,
	alt_state text,
	alt_zip text,

	pay_status text not null check (pay_status in ('A', 'I')),
	frequency text not null check (frequency in ('biweekly', 'semimonthly', 'monthly')),
	pay_campus text not null references campuses,
	fica text not null check (fica in ('Y', 'M', 'N')),
	trs_status text not null check (trs_status in ('1', '2', '3', '4', '5', '6')),
	trs_begin_date date,
	trs_day90 date,
	employment_type text,
	retiree_employment_type text,
	retiree_surcharge boolean not null,
	ers_retiree boolean not null,

	employee_status text not null,
	original_emp_date date,
	re_employ_date date,
	retirement_date date,
	highest_degree text,
	percent_day_employed integer,
	extract_id text,
	grades_taught text,
	sub_type text references substitute_rates,
	w2_consent text,
	form1095_consent text,
	eligible_for_rehire boolean not null,
	year_round boolean not null,
	professional_years integer,
	professional_years_here integer,
	other_years integer,
	other_years_here integer,
	contract_class text,
	contract_term text,
	contract_year text,
	leave_begin_date date,
	leave_end_date date,
	termination_date date,
	termination_reason text,
	full_semester boolean not null,
	unemployment_months integer[] not null,
	fingerprint_status text,
	fingerprint_extract_date date,
	fingerprint_date date,
	estimated_salary integer,
	budget_activity text,
	budget_fund text references funds,
	budget_function text,
	budget_object text,
	budget_organization text,
	budget_program text
);

create table ssns (
	emp_nbr text primary key references employees,
	sealed text not null,
	digest text not null unique deferrable initially deferred
);

create table documents (
	id uuid primary key default gen_random_uuid(),
	emp_nbr text not null references employees,
	name text not null,
	size integer not null,
	sealed text not null,
	added_by text not null,
	added_at timestamptz not null default now()
);
create index on documents (emp_nbr);

create table w4s (
	emp_nbr text primary key references employees,
	status text not null default 'single' check (status in ('single', 'married', 'head')),
	step2 boolean not null default false,
	step3 amount not null default 0,
	step4a amount not null default 0,
	step4b amount not null default 0,
	step4c amount not null default 0,
	allowances integer,
	exempt boolean not null default false
);

create table bank_accounts (
	emp_nbr text not null references employees,
	position integer not null,
	routing_nbr text not null,
	account_sealed text not null,
	account_digest text not null,
	account_type text not null check (account_type in ('checking', 'savings')),
	-- With neither, it takes the rest of net pay.
	amount amount,
	percent numeric,
	primary key (emp_nbr, position)
);

create table jobs (
	id uuid primary key,
	emp_nbr text not null references employees,
	job_code text not null references job_codes,
	start_date date,
	end_date date check (end_date >= start_date),
	is_primary boolean not null default false,
	pay_type text not null check (pay_type in ('1', '2', '3', '4')),
	campus text not null references campuses,
	workers_comp_code text references workers_comp_codes,
	department text references departments,
	pay_grade text,
	accrual_code text,
	salary_concept text,
	standing_hours numeric,
	contract_months integer,
	contract_total amount,
	annual_payments integer check (annual_payments > 0),
	contract_days numeric check (contract_days > 0),
	payoff_date date,
	state_minimum amount,
	-- As they stood when the contract came in. See the view contract_balances for today's.
	opening_balance amount,
	opening_payments integer check (opening_payments >= 0),
	unique nulls not distinct (emp_nbr, job_code, start_date) deferrable initially deferred,
	check (
		num_nonnulls(contract_total, annual_payments, opening_balance, opening_payments)
		= case when pay_type in ('1', '2') then 4 else 0 end
	)
);

create table pay_rates (
	id uuid primary key,
	emp_nbr text not null references employees,
	job_code text not null references job_codes,
	start_date date,
	end_date date check (end_date >= start_date),
	hourly_rate numeric,
	overtime_rate numeric,
	unique nulls not distinct (emp_nbr, job_code, start_date) deferrable initially deferred
);

create table distributions (
	id uuid primary key,
	emp_nbr text not null references employees,
	job_code text not null references job_codes,
	start_date date,
	end_date date check (end_date >= start_date),
	-- A split's odd cent goes to the earlier row, so the order is data.
	position integer not null,
	account_code text not null references accounts,
	account_type text not null default 'G' check (account_type in ('G', 'X')),
	percent numeric not null check (percent > 0),
	unique nulls not distinct (emp_nbr, job_code, start_date, position)
);

create table deductions (
	id uuid primary key,
	emp_nbr text not null references employees,
	code text not null references deduction_codes,
	start_date date,
	end_date date check (end_date >= start_date),
	amount amount not null default 0,
	employer_amount amount not null default 0,
	cafe125 boolean not null default false,
	refund boolean not null default false,
	employer_factor integer not null default 1,
	tea_factor integer not null default 1,
	ongoing boolean not null,
	opening_payments integer not null,
	unique nulls not distinct (emp_nbr, code, start_date) deferrable initially deferred
);

create table stipends (
	id uuid primary key,
	emp_nbr text not null references employees,
	code text not null references extra_duty_codes,
	start_date date,
	end_date date check (end_date >= start_date),
	amount amount not null,
	account_code text references accounts,
	ongoing boolean not null,
	opening_payments integer not null,
	unique nulls not distinct (emp_nbr, code, start_date) deferrable initially deferred
);

create table auxiliary_roles (
	id uuid primary key,
	emp_nbr text not null references employees,
	role_id text not null,
	start_date date not null,
	end_date date check (end_date >= start_date)
);
create index on auxiliary_roles (emp_nbr);

create table retiree_changes (
	id uuid primary key,
	emp_nbr text not null references employees,
	start_date date not null,
	retiree_surcharge boolean not null,
	ers_retiree boolean not null
);
create index on retiree_changes (emp_nbr);

create table leave_accounts (
	id uuid primary key,
	emp_nbr text not null references employees,
	code text not null references leave_types,
	unique (emp_nbr, code) deferrable initially deferred
);

-- Signed changes that people make to a count of remaining payments, or to a leave balance.
create table balance_adjustments (
	id bigint generated always as identity primary key,
	balance_id uuid not null,
	units numeric not null,
	made_by text not null,
	made_at timestamptz not null default now()
);
create index on balance_adjustments (balance_id);
create trigger append_only before update or delete or truncate on balance_adjustments
	execute function refuse_change();

create table mass_updates (
	id uuid primary key default gen_random_uuid(),
	summary text not null,
	request jsonb not null,
	-- Each employee's deductions before and after, for an undo.
	changes json not null,
	employees integer not null,
	made_by text not null,
	made_at timestamptz not null default clock_timestamp(),
	undone_by text,
	undone_at timestamptz
);

-- Signed adjustments to a contract.
create table repricings (
	id bigint generated always as identity primary key,
	job_id uuid not null references jobs,
	total_change amount not null,
	payments_change integer not null,
	payment amount not null,
	-- The full-year salary from here on, which gives the daily rate.
	salary amount not null,
	stretches jsonb not null,
	-- The termination that this re-pricing allowed for.
	termination_date date,
	reason text not null,
	made_by text not null,
	made_at timestamptz not null default now()
);
create index on repricings (job_id);
create trigger append_only before update or delete or truncate on repricings
	execute function refuse_change();

create table opening_balances (
	emp_nbr text not null references employees,
	year integer not null,
	quarter integer check (quarter between 1 and 4),
	gross amount not null default 0,
	withholding_wages amount not null default 0,
	federal_tax amount not null default 0,
	social_security_wages amount not null default 0,
	social_security amount not null default 0,
	medicare_wages amount not null default 0,
	medicare amount not null default 0,
	trs_wages amount not null default 0,
	trs_deposit amount not null default 0,
	deferred403b amount not null default 0,
	deferred457 amount not null default 0,
	dependent_care amount not null default 0,
	unemployment_wages amount not null default 0,
	overtime_premium amount not null default 0,
	unique nulls not distinct (emp_nbr, year, quarter)
);
