package b

type T struct{}

func (T) name() string { return "b" }

type Named interface{ name() string }

func Call(n Named) string { return n.name() }

func Bind(n Named) func() string { return n.name }

func Generic[N Named](n N) string { return n.name() }
