package fsm

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/deltalex/deltalex/automata"
	"github.com/deltalex/deltalex/spec/tuple"
)

type transform func(*tuple.Automaton, automata.Limits) (*tuple.Automaton, error)

func read(t testing.TB, text string, opts tuple.Options) *tuple.Automaton {
	t.Helper()
	a, diags := tuple.Read("t", []byte(text), opts)
	if a == nil {
		t.Fatalf("%s\n%v", text, diags)
	}
	return a
}

func (f transform) must(t testing.TB, a *tuple.Automaton) *tuple.Automaton {
	t.Helper()
	out, err := f(a, automata.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestTransformations(t *testing.T) {
	for _, c := range []struct {
		name     string
		f        transform
		in, want string
	}{
		{"targets are not closed, and all states stay", RemoveEpsilon,
			"({p,q,r,u},{x},{p->q, q x->r, r->u},p,{u})",
			"({p,q,r,u},{x},{p x->r, q x->r},p,{r,u})"},
		{"a cycle of ε-rules", RemoveEpsilon,
			"({p,q},{x,y},{p->q, q->p, p x->p, q y->q},p,{q})",
			"({p,q},{x,y},{p x->p, p y->q, q x->p, q y->q},p,{p,q})"},
		{"subsets are named after ε-removal", Determinize,
			"({p,q,r,u},{x},{p->q, q x->r, r->u, p x->p},p,{u})",
			"({p,p_r},{x},{p x->p_r, p_r x->p_r},p,{p_r})"},
		{"unreachable states go, and hopeless ones and the alphabet stay", Determinize,
			"({lost,p,q},{x,y},{lost y->p, p x->q},p,{lost})",
			"({p,q},{x,y},{p x->q},p,{})"},
		{"members sort by code point", Determinize,
			"({s,q2,q10,Z},{x},{s x->q2, s x->q10, s x->Z},s,{})",
			"({s,Z_q10_q2},{x},{s x->Z_q10_q2},s,{})"},
		{"an old state keeps its name in a clash", Determinize,
			"({s,a,b,a_b,a_b_2},{x,y,z},{s x->a, s x->b, s y->a_b, s z->a_b_2},s,{a})",
			"({s,a_b,a_b_2,a_b_3},{x,y,z},{s x->a_b_3, s y->a_b, s z->a_b_2},s,{a_b_3})"},
		{"two new states clash", Determinize,
			"({s,a,c,a_b,b_c},{x,y},{s x->a, s x->b_c, s y->a_b, s y->c},s,{c})",
			"({s,a_b_c,a_b_c_2},{x,y},{s x->a_b_c, s y->a_b_c_2},s,{a_b_c_2})"},
		{"no trap unless needed, and no merging", Complete,
			"({p,q},{x},{p x->q, q x->p},p,{p,q})",
			"({p,q},{x},{p x->q, q x->p},p,{p,q})"},
		{"hopeless states give way to the trap", Complete,
			"({p,u},{x,y},{p x->p, p y->u, u x->u, u y->u},p,{p})",
			"({p,qFALSE},{x,y},{p x->p, p y->qFALSE, qFALSE x->qFALSE, qFALSE y->qFALSE},p,{p})"},
		{"the empty language is the trap alone", Complete,
			"({p,q,f},{x},{p x->q},p,{f})",
			"({qFALSE},{x},{qFALSE x->qFALSE},qFALSE,{})"},
		{"the trap's name is taken", Complete,
			"({qFALSE},{x},{},qFALSE,{qFALSE})",
			"({qFALSE,qFALSE_2},{x},{qFALSE x->qFALSE_2, qFALSE_2 x->qFALSE_2},qFALSE,{qFALSE})"},
		{"a well-specified automaton keeps its trap", Minimize,
			"({p,q,u},{x,y},{p x->q, q x->p, p y->u, q y->u, u x->u, u y->u},p,{p,q})",
			"({p_q,u},{x,y},{p_q x->p_q, p_q y->u, u x->u, u y->u},p_q,{p_q})"},
		{"also if that is all it has", Minimize,
			"({u},{x},{u x->u},u,{})",
			"({u},{x},{u x->u},u,{})"},
		{"two hopeless states are not well specified", Minimize,
			"({p,u,v},{x},{p x->u, u x->v, v x->u},p,{p})",
			"({p,qFALSE},{x},{p x->qFALSE, qFALSE x->qFALSE},p,{p})"},
		{"nor is an unreachable state, which gives no name", Minimize,
			"({lost,p,u},{x},{lost x->u, p x->u, u x->u},p,{lost,p})",
			"({p,qFALSE},{x},{p x->qFALSE, qFALSE x->qFALSE},p,{p})"},
		{"subsets merge by their names", Minimize,
			"({p,z,q},{x},{p x->p, p x->z, z x->q},p,{p})",
			"({p_p_q_z_p_z},{x},{p_p_q_z_p_z x->p_p_q_z_p_z},p_p_q_z_p_z,{p_p_q_z_p_z})"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := string(tuple.Format(c.f.must(t, read(t, c.in, tuple.Options{}))))
			if want := string(tuple.Format(read(t, c.want, tuple.Options{}))); got != want {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
		})
	}
}

// rulesFor repeats a pattern of rules, in which %[1]d is each number below n and %[2]d the next.
func rulesFor(n int, pattern string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, pattern+"\n", i, i+1)
	}
	return b.String()
}

func TestLimits(t *testing.T) {
	// The 11th symbol from the end is b: 2048 subsets.
	exponential := "s a->s s b->s s b->q0\n" + rulesFor(10, "q%[1]d a->q%[2]d q%[1]d b->q%[2]d")
	var wide strings.Builder
	for c := range rune(300) {
		fmt.Fprintf(&wide, "q0 %c->q0\n", 'ā'+c)
	}
	oneMB := automata.Limits{MaxMemory: 1}
	for _, c := range []struct {
		name, rules string
		f           transform
		limits      automata.Limits
		flag        string // empty if it is within the limits
	}{
		{"subsets at the limit", exponential, Determinize, automata.Limits{MaxStates: 2048}, ""},
		{"subsets past it", exponential, Determinize, automata.Limits{MaxStates: 2047}, "--max-states"},
		{"long names", strings.ReplaceAll(exponential, "q", strings.Repeat("q", 100)), Determinize, oneMB, "--max-memory"},
		{"quadratic rules", rulesFor(500, "q%[1]d->q%[2]d q%[1]d a->q%[1]d"), RemoveEpsilon, oneMB, "--max-memory"},
		{"quadratic closures", rulesFor(1000, "q%d->q%d") + "s a->s", RemoveEpsilon, oneMB, "--max-memory"},
		{"rules to the trap", wide.String() + rulesFor(300, "q%d a->q%d."), Complete, oneMB, "--max-memory"},
		{"a DFA does not grow", rulesFor(100, "q%d a->q%d."), Minimize, automata.Limits{MaxStates: 10}, ""},
	} {
		_, err := c.f(read(t, c.rules, tuple.Options{RulesOnly: true, WhiteChar: true}), c.limits)
		var limit *automata.LimitError
		if c.flag == "" && err != nil || c.flag != "" && (!errors.As(err, &limit) || limit.Flag != c.flag) {
			t.Errorf("%s: got %v, want a refusal for %q", c.name, err, c.flag)
		}
	}
}
