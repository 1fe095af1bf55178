import { Refusal } from '../refusal';
import { program } from './program';

// A reader such as `head` may stop early. The database must still be closed in good order.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
	if (error.code !== 'EPIPE') throw error;
});

try {
	await program.parseAsync();
} catch (error) {
	const isAboutAFile = error instanceof Error && 'syscall' in error;
	console.error(error instanceof Refusal || isAboutAFile ? error.message : error);
	process.exitCode = 1;
}
