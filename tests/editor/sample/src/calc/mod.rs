grammar::grammar! { include "calc.grammar"; }
