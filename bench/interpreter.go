// Interpreters: a stack machine with a switch on opcodes, and a tree of expressions behind an interface.
package main

import "fmt"

type Op byte

const (
	Push Op = iota
	Load
	Store
	Add
	Mul
	Mod
	Less
	JumpIf
	Halt
)

type Instruction struct {
	Op  Op
	Arg int
}

type Machine struct {
	stack []int
	slots [4]int
}

func (m *Machine) push(v int) { m.stack = append(m.stack, v) }

func (m *Machine) pop() int {
	v := m.stack[len(m.stack)-1]
	m.stack = m.stack[:len(m.stack)-1]
	return v
}

func (m *Machine) Run(code []Instruction) {
	for pc := 0; ; pc++ {
		switch in := code[pc]; in.Op {
		case Push:
			m.push(in.Arg)
		case Load:
			m.push(m.slots[in.Arg])
		case Store:
			m.slots[in.Arg] = m.pop()
		case Add:
			m.push(m.pop() + m.pop())
		case Mul:
			m.push(m.pop() * m.pop())
		case Mod:
			b, a := m.pop(), m.pop()
			m.push(a % b)
		case Less:
			if b, a := m.pop(), m.pop(); a < b {
				m.push(1)
			} else {
				m.push(0)
			}
		case JumpIf:
			if m.pop() != 0 {
				pc = in.Arg - 1
			}
		case Halt:
			return
		}
	}
}

type Env map[string]float64

type Expr interface{ Eval(Env) float64 }

type (
	Number   float64
	Variable string
	Binary   struct {
		Op          rune
		Left, Right Expr
	}
)

func (n Number) Eval(Env) float64       { return float64(n) }
func (v Variable) Eval(env Env) float64 { return env[string(v)] }

func (b *Binary) Eval(env Env) float64 {
	x, y := b.Left.Eval(env), b.Right.Eval(env)
	switch b.Op {
	case '+':
		return x + y
	case '-':
		return x - y
	}
	return x * y / 8
}

func grow(depth, n int) Expr {
	switch {
	case depth > 0:
		return &Binary{rune("+-*"[n%3]), grow(depth-1, n*2+1), grow(depth-1, n+5)}
	case n%2 == 0:
		return Number(n % 7)
	}
	return Variable([]string{"x", "y"}[n/2%2])
}

func main() {
	var m Machine
	m.Run([]Instruction{
		{Load, 1}, {Push, 31}, {Mul, 0}, {Load, 0}, {Add, 0}, {Push, 1000003}, {Mod, 0}, {Store, 1},
		{Load, 0}, {Push, 1}, {Add, 0}, {Store, 0}, {Load, 0}, {Push, 2500000}, {Less, 0}, {JumpIf, 0}, {Halt, 0},
	})
	tree, total := grow(10, 1), 0.0
	for i := range 6000 {
		total += tree.Eval(Env{"x": float64(i%5) / 4, "y": 1.5})
	}
	fmt.Printf("%d %.4f\n", m.slots[1], total)
}
