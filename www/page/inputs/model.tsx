import type { ComponentChildren } from "preact";
import type { Model, Product, Volatility } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { Choice } from "../form/fields.js";
import { NumberField, type NumberFieldProps, PercentField } from "../form/number-field.js";
import { Fold } from "../form/section.js";
import { useText } from "../messages/use-text.js";
import { Calibrate } from "./calibrate/dialog.js";
import { FitModel } from "./calibrate/fit-model.js";
import { HjmFields } from "./hjm.js";
import { LiborFields } from "./libor.js";
import { MethodFields } from "./method.js";
import { floats } from "./product.js";
import { SwaptionSource, SwaptionsFold } from "./swaptions/fields.js";
import { chooseModel, showsVolatility } from "./swaptions/fit-to.js";
import { TwoFactorFields } from "./two-factor.js";
import { isGaussian } from "./usual-models.js";
import { VolatilitySteps } from "./volatility-steps.js";

/** In points a year. A higher one is more often a relative volatility, typed by habit. */
const HIGHEST_USUAL = 0.04;

/** The model's one volatility. */
export function ConstantVolatility(props: Omit<NumberFieldProps, "path">) {
  const t = useText().form;
  const isInPoints = useForm().get("model.kind") === "hullWhite";
  const doubt = (value: number) => isInPoints && value > HIGHEST_USUAL && t.notInPoints;
  return <PercentField path="model.volatility" doubt={doubt} {...props} />;
}

export function VolatilityField() {
  const t = useText().model;
  const form = useForm();
  const path = "model.volatility";
  const isLognormal = form.get("model.kind") === "blackKarasinski";
  const volatility = form.get<Volatility>(path);
  return (
    <>
      {Array.isArray(volatility) ? (
        <VolatilitySteps path={path} label={t.volatility} />
      ) : (
        <ConstantVolatility
          label={t.volatility}
          hint={isLognormal ? t.relativeVolatilityHint : t.volatilityHint}
          slider={isLognormal ? [0, 60, 0.5] : [0, 2.5, 0.01]}
        />
      )}
      <div class="buttons">
        {isLognormal ? <FitModel /> : <Calibrate />}
        {Array.isArray(volatility) && (
          <button type="button" onClick={() => form.set(path, volatility[0]?.value ?? 0.01)}>
            {t.oneVolatility}
          </button>
        )}
      </div>
    </>
  );
}

function ModelChoice({ kinds }: { kinds: Model["kind"][] }) {
  const t = useText().model;
  const form = useForm();
  const kind = form.get<Model["kind"]>("model.kind");
  return (
    <Choice
      path="model.kind"
      label={t.kind}
      hint={t.kindHints[kind]}
      choices={kinds}
      name={(each) => t.kinds[each]}
      value={kind}
      onChange={(choice) => chooseModel(form, choice)}
    />
  );
}

function MeanReversionField() {
  const t = useText().model;
  return (
    <NumberField
      path="model.meanReversion"
      label={t.meanReversion}
      hint={t.meanReversionHint}
      slider={[0, 0.5, 0.005]}
    />
  );
}

function ManyFactorFields({ kind }: { kind: Model["kind"] }) {
  if (kind === "twoFactorGaussian") return <TwoFactorFields />;
  if (kind === "liborMarket") return <LiborFields />;
  return kind === "stochasticHjm" ? <HjmFields /> : null;
}

/** A choice among `kinds`, and all the fields of the one that is chosen. */
export function ModelFields({ kinds }: { kinds: Model["kind"][] }) {
  const kind = useForm().get<Model["kind"]>("model.kind");
  return (
    <>
      <ModelChoice kinds={kinds} />
      <ManyFactorFields kind={kind} />
      {kind === "hullWhite" && (
        <>
          <VolatilityField />
          <MeanReversionField />
        </>
      )}
    </>
  );
}

type Methods = Parameters<typeof MethodFields>[0]["kinds"];

const BOND_METHODS: Record<Model["kind"], Methods> = {
  hullWhite: ["quadrature", "tree", "lattice", "monteCarlo"],
  twoFactorGaussian: ["quadrature", "monteCarlo"],
  blackKarasinski: ["tree"],
  liborMarket: ["monteCarlo"],
  stochasticHjm: ["monteCarlo"],
};

function methodsFor(kind: Model["kind"], product: Product | undefined): Methods {
  // A snowball has a tree and a lattice of its own.
  const hasFewer = product && floats(product) && product.kind !== "snowball";
  if (hasFewer && kind === "hullWhite") return ["quadrature", "monteCarlo"];
  return BOND_METHODS[kind] ?? BOND_METHODS.hullWhite;
}

const isShortRate = (kind: Model["kind"]) => kind === "hullWhite" || kind === "blackKarasinski";

export function VolatilityFields() {
  const form = useForm();
  return (
    <>
      {isShortRate(form.get("model.kind")) && showsVolatility(form) && <VolatilityField />}
      <SwaptionSource />
    </>
  );
}

/** Where the volatility comes from, which stands apart from the rest of the model. */
export function VolatilityGroup() {
  return (
    <>
      <div class="group fields">
        <VolatilityFields />
      </div>
      <SwaptionsFold />
    </>
  );
}

/** It `mustSimulate` terms that the model's usual method cannot price. */
export function ModelFold({
  mustSimulate,
  children,
}: {
  mustSimulate?: boolean;
  children?: ComponentChildren;
}) {
  const t = useText().model;
  const form = useForm();
  const kind = form.get<Model["kind"]>("model.kind");
  const product = form.get<Product | undefined>("product");
  const kinds = (Object.keys(BOND_METHODS) as Model["kind"][]).filter(
    (each) => each !== "blackKarasinski" || !(product && floats(product)),
  );
  const paths = isShortRate(kind) ? ["model.kind", "model.meanReversion"] : ["model"];
  return (
    <Fold title={t.title} paths={[...paths, "method"]}>
      <ModelChoice kinds={kinds} />
      {children}
      {isShortRate(kind) && <MeanReversionField />}
      <ManyFactorFields kind={kind} />
      <MethodFields
        kinds={mustSimulate && isGaussian(kind) ? ["monteCarlo"] : methodsFor(kind, product)}
      />
    </Fold>
  );
}
