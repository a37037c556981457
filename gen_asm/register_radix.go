package main

import "github.com/numtower/numtower/gen_asm/radix"

func init() { families = append(families, radix.Family) }
