package main

import "github.com/numtower/numtower/gen_asm/gcd"

func init() { families = append(families, gcd.Family) }
