import type { Model, Product, Volatility } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { Choice } from "../form/fields.js";
import { NumberField, PercentField } from "../form/number-field.js";
import { Fold } from "../form/section.js";
import { useText } from "../messages/use-text.js";
import { Calibrate } from "./calibrate/dialog.js";
import { HjmFields } from "./hjm.js";
import { LiborFields } from "./libor.js";
import { MethodFields } from "./method.js";
import { floats } from "./product.js";
import { usualModels } from "./usual-models.js";
import { VolatilitySteps } from "./volatility-steps.js";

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
        <PercentField
          path={path}
          label={t.volatility}
          hint={isLognormal ? t.relativeVolatilityHint : t.volatilityHint}
          slider={isLognormal ? [0, 60, 0.5] : [0, 2.5, 0.01]}
        />
      )}
      <div class="buttons">
        {!isLognormal && <Calibrate />}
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
  const change = (choice: Model["kind"]) => {
    form.set("model", usualModels[choice]);
    form.set("method", undefined);
  };
  return (
    <Choice
      path="model.kind"
      label={t.kind}
      hint={t.kindHints[kind]}
      choices={kinds}
      name={(each) => t.kinds[each]}
      value={kind}
      onChange={change}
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

/** A choice among `kinds`, and all the fields of the one that is chosen. */
export function ModelFields({ kinds }: { kinds: Model["kind"][] }) {
  const kind = useForm().get<Model["kind"]>("model.kind");
  return (
    <>
      <ModelChoice kinds={kinds} />
      {kind === "liborMarket" && <LiborFields />}
      {kind === "stochasticHjm" && <HjmFields />}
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

/** It stands apart from the rest of the model. */
export function ShortRateVolatility() {
  if (!isShortRate(useForm().get("model.kind"))) return null;
  return (
    <div class="group fields">
      <VolatilityField />
    </div>
  );
}

/** It `mustSimulate` terms that the model's usual method cannot price. */
export function ModelFold({ mustSimulate }: { mustSimulate?: boolean }) {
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
      {isShortRate(kind) && <MeanReversionField />}
      {kind === "liborMarket" && <LiborFields />}
      {kind === "stochasticHjm" && <HjmFields />}
      <MethodFields
        kinds={mustSimulate && kind === "hullWhite" ? ["monteCarlo"] : methodsFor(kind, product)}
      />
    </Fold>
  );
}
