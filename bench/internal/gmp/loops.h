#include <gmp.h>
#include <stdlib.h>

// Every register is a fraction. An operation on integers uses only its numerator.
typedef __mpq_struct number;

typedef enum {
	INT_SET, INT_ADD, INT_SUB, INT_MUL, INT_QUO, INT_MUL_LONG, INT_SQRT, INT_LSH, INT_RSH, INT_SWAP, INT_ADD_ALL,
	INT_DIVMOD, INT_GCD, INT_EXPMOD, INT_FORMAT, INT_PARSE,
	RATIO_SET, RATIO_ADD, RATIO_SUB, RATIO_MUL, RATIO_QUO,
} opcode;

// In an instruction, x and y are registers or values, as the opcode has it.
typedef struct {
	opcode op;
	int z;
	long x, y;
} instruction;

// A batch is a case's operands, in columns of mask + 1, and its destinations.
typedef struct {
	number *z, *x, *y, *m;
	char **texts, *text;
	long mask;
} batch;

number *new_numbers(long count);
void free_numbers(number *r, long count);
void run_tape(number *r, const instruction *tape, long length);
void run_batch(opcode op, batch b, long from, long to);
const char *library_version(void);
const char *library_path(void);
