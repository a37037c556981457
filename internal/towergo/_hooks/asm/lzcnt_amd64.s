//go:build !purego

#include "textflag.h"

// func hasLZCNT() bool
TEXT ·hasLZCNT(SB), NOSPLIT, $0-1
	MOVL  $0x80000001, AX
	XORL  CX, CX
	CPUID
	BTL   $5, CX
	SETCS ret+0(FP)
	RET
