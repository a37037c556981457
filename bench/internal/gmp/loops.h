#include <gmp.h>
#include <stdlib.h>

// Every register is a fraction. An operation on integers uses only its numerator.
typedef __mpq_struct number;

typedef enum {
	INT_SET, INT_ADD, INT_SUB, INT_MUL, INT_QUO, INT_MUL_LONG, INT_SQRT, INT_LSH, INT_RSH, INT_SWAP, INT_ADD_ALL,
	INT_DIVMOD, INT_GCD, INT_EXPMOD, INT_FORMAT, INT_PARSE, INT_GCDEXT, INT_INVERSE, INT_JACOBI, INT_ADD_INTO, INT_ADD_MUL,
	MOD_MUL, VECTOR_MUL, VECTOR_EXP, VECTOR_INVERSE, VECTOR_MULTIEXP, VECTOR_PRIME, VECTOR_NEXT_PRIME,
	RATIO_SET, RATIO_ADD, RATIO_SUB, RATIO_MUL, RATIO_QUO, RATIO_FORMAT, RATIO_PARSE,
} opcode;

// In an instruction, x and y are registers or values, as the opcode has it.
typedef struct {
	opcode op;
	int z;
	long x, y;
} instruction;

// A batch is a case's operands, in columns of some length, and its destinations. An operation takes one entry of
// each column, whose length is then mask + 1, or on vectors the whole of each.
typedef struct {
	number *z, *x, *y, *m, *spare;
	char **texts, *text;
	long mask, length;
} batch;

number *new_numbers(long count);
void free_numbers(number *r, long count);
void run_tape(number *r, const instruction *tape, long length);
void run_batch(opcode op, batch b, long from, long to);
const char *library_version(void);
const char *library_path(void);
