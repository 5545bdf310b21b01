/* A function from Boolean variables to numbers. It holds one reference, which it releases when it is destroyed or
 * assigned to. A failure goes to the manager's handler, which by default throws; if that returns, or a node limit
 * was reached, the result is empty. */
class ADD : public ABDD {
public:
    /* The first makes an empty ADD. The others take a node from a C function, and add a reference of their own.
     * With a Cudd, a NULL node is reported as the failure of that function. */
    ADD() {}
    ADD(Capsule *cap, DdNode *ddNode) : ABDD(cap, ddNode) {}
    ADD(Cudd const &owner, DdNode *ddNode) : ABDD(owner, ddNode) {}
#ifdef RUMEN_DIALECT_CUDD2
    ADD(Cudd const *owner, DdNode *ddNode) : ADD(*owner, ddNode) {}
#endif
    ADD(const ADD &) = default;
    ADD(ADD &&) = default;
    ADD operator=(const ADD &right) { return *this = ADD(right); }
    ADD operator=(ADD &&right) noexcept {
        ADD taken(std::move(right));
        return exchange(taken), *this;
    }

    /* `f <= g` says that f is nowhere above g, and `f < g` that they also differ. `+`, `-` and `*` work value by
     * value, and `&` multiplies too. `|` is Or and `~` is Cmpl. `!` only tests for an empty ADD. */
    bool operator>=(const ADD &other) const { return other <= *this; }
    bool operator<(const ADD &other) const { return *this != other && *this <= other; }
    bool operator>(const ADD &other) const { return other < *this; }
    bool operator<=(const ADD &other) const { return Leq(other); }
    ADD operator-() const { return Negate(); }
    ADD operator~() const { return Cmpl(); }
    ADD operator*(const ADD &other) const { return Times(other); }
    ADD operator&(const ADD &other) const { return Times(other); }
    ADD operator+(const ADD &other) const { return Plus(other); }
    ADD operator|(const ADD &other) const { return Or(other); }
    ADD operator-(const ADD &other) const { return Minus(other); }
    ADD operator*=(const ADD &other) { return *this = *this * other; }
    ADD operator&=(const ADD &other) { return *this = *this & other; }
    ADD operator+=(const ADD &other) { return *this = *this + other; }
    ADD operator|=(const ADD &other) { return *this = *this | other; }
    ADD operator-=(const ADD &other) { return *this = *this - other; }

    /* Tests and single values. IsZero tests for the constant 0, and each of the others wraps Cudd_ or Cudd_add and
     * its name. Eval, FindMax and FindMin return a constant ADD, whose number is `Cudd_V(result.getNode())`. */
    bool IsZero() const { return node == Cudd_ReadZero(manager()); }
    bool Leq(const ADD &g) const { return call(Cudd_addLeq, g); }
    bool EqualSupNorm(const ADD &g, CUDD_VALUE_TYPE tolerance, int pr = 0) const {
        return call(Cudd_EqualSupNorm, g, tolerance, pr);
    }
    ADD Eval(int *inputs) const { return make<ADD>(Cudd_Eval, inputs); }
    ADD FindMax() const { return make<ADD>(Cudd_addFindMax); }
    ADD FindMin() const { return make<ADD>(Cudd_addFindMin); }
    /* Empty where the C functions give DD_NON_CONSTANT. Like those, these two may give an ADD that is not constant. */
    ADD IteConstant(const ADD &g, const ADD &h) const { return make<ADD>(Cudd_addIteConstant, g, h); }
    ADD EvalConst(const ADD &g) const { return make<ADD>(Cudd_addEvalConst, g); }

    /* Operations value by value. Those up to Xnor call Cudd_addApply, and Log calls Cudd_addMonadicApply, with the
     * operator Cudd_add and their name. Each of the rest wraps Cudd_add and its name. */
    ADD Plus(const ADD &g) const { return apply(Cudd_addPlus, g); }
    ADD Times(const ADD &g) const { return apply(Cudd_addTimes, g); }
    ADD Threshold(const ADD &g) const { return apply(Cudd_addThreshold, g); }
    ADD SetNZ(const ADD &g) const { return apply(Cudd_addSetNZ, g); }
    ADD Divide(const ADD &g) const { return apply(Cudd_addDivide, g); }
    ADD Minus(const ADD &g) const { return apply(Cudd_addMinus, g); }
    ADD Minimum(const ADD &g) const { return apply(Cudd_addMinimum, g); }
    ADD Maximum(const ADD &g) const { return apply(Cudd_addMaximum, g); }
    ADD OneZeroMaximum(const ADD &g) const { return apply(Cudd_addOneZeroMaximum, g); }
    ADD Diff(const ADD &g) const { return apply(Cudd_addDiff, g); }
    ADD Agreement(const ADD &g) const { return apply(Cudd_addAgreement, g); }
    ADD Or(const ADD &g) const { return apply(Cudd_addOr, g); }
    ADD Nand(const ADD &g) const { return apply(Cudd_addNand, g); }
    ADD Nor(const ADD &g) const { return apply(Cudd_addNor, g); }
    ADD Xor(const ADD &g) const { return apply(Cudd_addXor, g); }
    ADD Xnor(const ADD &g) const { return apply(Cudd_addXnor, g); }
    ADD Log() const { return wrap<ADD>(Cudd_addMonadicApply(manager(), Cudd_addLog, node)); }
    ADD Cmpl() const { return make<ADD>(Cudd_addCmpl); }
    ADD Negate() const { return make<ADD>(Cudd_addNegate); }
    ADD RoundOff(int N) const { return make<ADD>(Cudd_addRoundOff, N); }
    ADD IthBit(int bit) const { return make<ADD>(Cudd_addIthBit, bit); }
    ADD ScalarInverse(const ADD &epsilon) const { return make<ADD>(Cudd_addScalarInverse, epsilon); }
    ADD Ite(const ADD &g, const ADD &h) const { return make<ADD>(Cudd_addIte, g, h); }

    /* Abstraction and matrix products. Each wraps Cudd_add and its name. `cube` is a product of ADD variables, and
     * `z` lists the variables that the product runs over. */
    ADD ExistAbstract(const ADD &cube) const { return make<ADD>(Cudd_addExistAbstract, cube); }
    ADD UnivAbstract(const ADD &cube) const { return make<ADD>(Cudd_addUnivAbstract, cube); }
    ADD OrAbstract(const ADD &cube) const { return make<ADD>(Cudd_addOrAbstract, cube); }
    ADD MatrixMultiply(const ADD &B, std::vector<ADD> z) const {
        return make<ADD>(Cudd_addMatrixMultiply, B, Nodes(z), lengthOf(z));
    }
    ADD TimesPlus(const ADD &B, std::vector<ADD> z) const {
        return make<ADD>(Cudd_addTimesPlus, B, Nodes(z), lengthOf(z));
    }
    ADD Triangle(const ADD &g, std::vector<ADD> z) const {
        return make<ADD>(Cudd_addTriangle, g, Nodes(z), lengthOf(z));
    }

    /* Cofactors and substitution. Each wraps Cudd_add and its name, or Cudd_Cofactor. `y` must be at least as long
     * as `x`, and `vector` needs an ADD for each variable of the manager; a shorter list goes to the error
     * handler. */
    ADD Cofactor(const ADD &g) const { return make<ADD>(Cudd_Cofactor, g); }
    ADD Constrain(const ADD &c) const { return make<ADD>(Cudd_addConstrain, c); }
    ADD Restrict(const ADD &c) const { return make<ADD>(Cudd_addRestrict, c); }
    ADD Compose(const ADD &g, int v) const { return make<ADD>(Cudd_addCompose, g, v); }
    ADD Permute(int *permut) const { return make<ADD>(Cudd_addPermute, permut); }
    ADD SwapVariables(std::vector<ADD> x, std::vector<ADD> y) const {
        return make<ADD>(Cudd_addSwapVariables, Nodes(x), Nodes(y, lengthOf(x)), lengthOf(x));
    }
    ADD VectorCompose(std::vector<ADD> vector) const {
        return make<ADD>(Cudd_addVectorCompose, Nodes(vector, Cudd_ReadSize(manager())));
    }
    ADD NonSimCompose(std::vector<ADD> vector) const {
        return make<ADD>(Cudd_addNonSimCompose, Nodes(vector, Cudd_ReadSize(manager())));
    }

    /* Conversions to a BDD. Each wraps Cudd_add and its name. */
    BDD BddPattern() const { return make<BDD>(Cudd_addBddPattern); }
    BDD BddThreshold(CUDD_VALUE_TYPE value) const { return make<BDD>(Cudd_addBddThreshold, value); }
    BDD BddStrictThreshold(CUDD_VALUE_TYPE value) const { return make<BDD>(Cudd_addBddStrictThreshold, value); }
    BDD BddInterval(CUDD_VALUE_TYPE lower, CUDD_VALUE_TYPE upper) const {
        return make<BDD>(Cudd_addBddInterval, lower, upper);
    }
    BDD BddIthBit(int bit) const { return make<BDD>(Cudd_addBddIthBit, bit); }

    /* From SymK and Storm. The first wraps Cudd_EqualSupNormRel. */
    bool EqualSupNormRel(const ADD &g, CUDD_VALUE_TYPE tolerance, int pr = 0) const {
        return call(Cudd_EqualSupNormRel, g, tolerance, pr);
    }
    /* These call Cudd_addApply with the operator in their body. The comparisons give a 0-1 ADD. */
    ADD Pow(const ADD &g) const { return apply(Cudd_addPow, g); }
    ADD Mod(const ADD &g) const { return apply(Cudd_addMod, g); }
    ADD LogXY(const ADD &g) const { return apply(Cudd_addLogXY, g); }
    ADD Equals(const ADD &g) const { return apply(Cudd_addEquals, g); }
    ADD NotEquals(const ADD &g) const { return apply(Cudd_addNotEquals, g); }
    ADD LessThan(const ADD &g) const { return apply(Cudd_addLessThan, g); }
    ADD LessThanOrEqual(const ADD &g) const { return apply(Cudd_addLessThanEquals, g); }
    ADD GreaterThan(const ADD &g) const { return apply(Cudd_addGreaterThan, g); }
    ADD GreaterThanOrEqual(const ADD &g) const { return apply(Cudd_addGreaterThanEquals, g); }
    ADD LessThanEquals(const ADD &g) const { return apply(Cudd_addLessThanEquals, g); }
    ADD GreaterThanEquals(const ADD &g) const { return apply(Cudd_addGreaterThanEquals, g); }
    /* These call Cudd_addToBddApply, and give the BDD of where the comparison holds. */
    BDD EqualsBdd(const ADD &g) const { return compare(Cudd_addToBddEquals, g); }
    BDD NotEqualsBdd(const ADD &g) const { return compare(Cudd_addToBddNotEquals, g); }
    BDD LessThanBdd(const ADD &g) const { return compare(Cudd_addToBddLessThan, g); }
    BDD LessThanOrEqualBdd(const ADD &g) const { return compare(Cudd_addToBddLessThanEquals, g); }
    BDD GreaterThanBdd(const ADD &g) const { return compare(Cudd_addToBddGreaterThan, g); }
    BDD GreaterThanOrEqualBdd(const ADD &g) const { return compare(Cudd_addToBddGreaterThanEquals, g); }
    /* These two call Cudd_addMonadicApply. */
    ADD Floor() const { return wrap<ADD>(Cudd_addMonadicApply(manager(), Cudd_addFloor, node)); }
    ADD Ceil() const { return wrap<ADD>(Cudd_addMonadicApply(manager(), Cudd_addCeil, node)); }
    /* Each wraps Cudd_add and its name, but MinAbstractExcept0 wraps Cudd_addMinExcept0Abstract. */
    ADD MinAbstract(const ADD &cube) const { return make<ADD>(Cudd_addMinAbstract, cube); }
    ADD MaxAbstract(const ADD &cube) const { return make<ADD>(Cudd_addMaxAbstract, cube); }
    ADD MinAbstractExcept0(const ADD &cube) const { return make<ADD>(Cudd_addMinExcept0Abstract, cube); }
    BDD MinAbstractRepresentative(const ADD &cube) const { return make<BDD>(Cudd_addMinAbstractRepresentative, cube); }
    BDD MaxAbstractRepresentative(const ADD &cube) const { return make<BDD>(Cudd_addMaxAbstractRepresentative, cube); }

private:
    BDD compare(DD_AOP op, const ADD &g) const {
        return wrap<BDD>(Cudd_addToBddApply(checkSameManager(g), op, node, g.node));
    }
    ADD apply(DD_AOP op, const ADD &g) const { return wrap<ADD>(Cudd_addApply(checkSameManager(g), op, node, g.node)); }
};

inline ADD BDD::Add() const { return make<ADD>(Cudd_BddToAdd); }
