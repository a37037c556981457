package main

import "github.com/numtower/numtower/gen_asm/montgomery"

func init() { families = append(families, montgomery.Family) }
