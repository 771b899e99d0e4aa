//! The programs of `examples/`, built into the binary.

use crate::show::Locale;
use crate::syntax::Source;

pub struct Example {
    pub file: &'static str,
    pub text: &'static str,
    about: [&'static str; 2],
}

macro_rules! examples {
    ($($file:literal = $english:literal | $spanish:literal;)*) => {
        pub static ALL: &[Example] =
            &[$(Example { file: $file, text: include_str!(concat!("../examples/", $file)), about: [$english, $spanish] }),*];
    };
}

examples! {
    "sum.fd4" = "Recursion: the stack grows, then collapses" | "Recursión: la pila crece y luego se vacía";
    "fix.fd4" = "What fix binds on each call" | "Qué liga fix en cada llamada";
    "tail-calls.fd4" = "Tail calls against a growing stack" | "Llamadas de cola contra una pila que crece";
    "shadowing.fd4" = "An inner let hides an outer one" | "Un let interno oculta a uno externo";
    "closure.fd4" = "A closure keeps the variables it captured" | "Una clausura conserva las variables que capturó";
    "order.fd4" = "Evaluation order: function, argument, body" | "Orden de evaluación: función, argumento, cuerpo";
    "currying.fd4" = "Partial application and a function as argument" | "Aplicación parcial y una función como argumento";
    "fibonacci.fd4" = "Two recursive calls make a call tree" | "Dos llamadas recursivas forman un árbol";
    "lesson-fix.fd4" = "Lesson: recursion with fix" | "Lección en inglés: recursión con fix";
    "lesson-value.fd4" = "Lesson: call by value and let scoping" | "Lección en inglés: llamada por valor y alcance de let";
    "lesson-closures.fd4" = "Lesson: closures" | "Lección en inglés: clausuras";
    "leccion-fix.fd4" = "Lesson in Spanish: recursion with fix" | "Lección: recursión con fix";
    "leccion-valor.fd4" = "Lesson in Spanish: call by value and let scoping" | "Lección: llamada por valor y alcance de let";
    "leccion-clausuras.fd4" = "Lesson in Spanish: closures" | "Lección: clausuras";
    "used-twice.fd4" = "An argument used twice, by value and by name" | "Un argumento usado dos veces, por valor y por nombre";
    "unused-loop.fd4" = "An unused argument that loops: β fails by value" | "Un argumento sin usar que diverge: β falla por valor";
    "multiplication.fd4" = "Multiplication as repeated addition" | "La multiplicación como suma repetida";
    "factorial.fd4" = "Factorial: one recursion inside another" | "Factorial: una recursión dentro de otra";
    "gcd.fd4" = "Euclid's algorithm, by subtraction" | "El algoritmo de Euclides, por restas";
    "booleans.fd4" = "Why ifthenelse cannot be a plain function by value" | "Por qué ifthenelse no puede ser una función por valor";
    "pairs.fd4" = "Pairs encoded as closures" | "Pares codificados como clausuras";
    "power.pcf" = "Powers, in pcf0" | "Potencias, en pcf0";
    "recursor.pcf" = "Gödel's recursor, in pcf0" | "El recursor de Gödel, en pcf0";
    "addition.pcf" = "Addition and inferred types, in curry" | "Suma y tipos inferidos, en curry";
    "minimisation.pcf" = "Unbounded search, in curry" | "Minimización no acotada, en curry";
    "bool-reduction.pcf" = "Reducing booleans, in stlc" | "Reducción de booleanos, en stlc";
    "nat-reduction.pcf" = "Reducing naturals, in stlc" | "Reducción de naturales, en stlc";
    "stuck.pcf" = "A well-typed term that gets stuck, in stlc" | "Un término bien tipado que se atasca, en stlc";
    "lazy-fix.pcf" = "A loop that lazy evaluation never runs, in pcf" | "Un bucle que la evaluación perezosa no ejecuta, en pcf";
    "eager-fix.pcf" = "Eager against lazy fix, in pcf" | "fix voraz contra fix perezoso, en pcf";
    "church.pcf" = "Arithmetic on Church numerals" | "Aritmética con numerales de Church";
    "y-combinator.pcf" = "Recursion with the Y combinator" | "Recursión con el combinador Y";
    "omega.pcf" = "Ω, the term that reduces to itself" | "Ω, el término que se reduce a sí mismo";
    "capture.pcf" = "Substitution renames to avoid capture" | "La sustitución renombra para evitar la captura";
}

pub fn find(name: &str) -> Option<&'static Example> {
    ALL.iter().find(|example| example.name() == name || example.file == name)
}

/// All of them, with the lessons in the other language last.
pub fn for_readers_of(locale: Locale) -> Vec<&'static Example> {
    let foreign = if locale == Locale::Es { "lesson-" } else { "leccion-" };
    let mut all: Vec<_> = ALL.iter().collect();
    all.sort_by_key(|example| example.file.starts_with(foreign));
    all
}

impl Example {
    pub fn name(&self) -> &'static str {
        self.file.rsplit_once('.').map_or(self.file, |(name, _)| name)
    }

    pub fn about(&self, locale: Locale) -> &'static str {
        self.about[locale as usize]
    }

    pub fn source(&self) -> Source {
        Source::new(self.file, self.text)
    }
}
