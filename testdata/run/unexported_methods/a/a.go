package a

type T struct{}

func (T) name() string { return "a" }

type Named interface{ name() string }

func Call(n Named) string { return n.name() }

func Bind(n Named) func() string { return n.name }

func Generic[N Named](n N) string { return n.name() }
