-- E-mailed wage statements.

create table smtp_settings (
	one boolean primary key default true check (one),
	host text not null,
	port integer not null,
	security text not null check (security in ('starttls', 'tls', 'none')),
	sender text not null,
	user_name text,
	password_sealed text
);

create table mailings (
	id uuid primary key default gen_random_uuid(),
	subject text not null,
	message text not null,
	-- Printed on each statement.
	messages text[] not null,
	made_by text not null,
	made_at timestamptz not null default now()
);

create table mailed_statements (
	id uuid primary key default gen_random_uuid(),
	mailing_id uuid not null references mailings,
	check_id uuid not null references checks,
	address text not null,
	state text not null default 'waiting' check (state in ('waiting', 'sending', 'sent', 'failed', 'unknown')),
	attempts integer not null default 0,
	-- When to try it next; while it is sending, when to stop believing that it is.
	due_at timestamptz not null default now(),
	outcome text
);
create unique index mailed_once on mailed_statements (check_id, address) where state in ('waiting', 'sending', 'sent');
create index on mailed_statements (due_at) where state in ('waiting', 'sending');
create index on mailed_statements (mailing_id);
