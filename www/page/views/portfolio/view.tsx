import type { RequestFor } from "../../../api/tasks.js";
import { useJob } from "../../engine/use-job.js";
import { useForm } from "../../form/context.js";
import { ChoiceField } from "../../form/fields.js";
import { Section } from "../../form/section.js";
import { Importer } from "../../inputs/import/importer.js";
import { CreditFold, RatesFold } from "../../inputs/market.js";
import { ModelFold, VolatilityGroup } from "../../inputs/model.js";
import { CurvesFold } from "../../inputs/named-curves.js";
import { paragraph } from "../../messages/format.js";
import { useText } from "../../messages/use-text.js";
import { DialogButton } from "../../parts/dialog.js";
import { Disclosure } from "../../parts/disclosure.js";
import { warningText } from "../../parts/notices.js";
import { Workbench } from "../../parts/workbench.js";
import { toJson } from "../../share/json.js";
import { IssuanceOf } from "../issuance/view.js";
import type { Navigation, Notes, ViewProps } from "../props.js";
import { SwaptionGrid } from "../swaptions/grid.js";
import { SampleNotice } from "../swaptions/sample-notice.js";
import { AddSaved } from "./add-saved.js";
import { BondTable } from "./bond-table.js";
import { CallsChart, PortfolioRisk } from "./charts.js";
import { type Entry, nameOf } from "./columns.js";
import { examplePortfolio } from "./example.js";
import { currenciesOf, TakeListing } from "./listing.js";
import { priceRequestIn } from "./price-request.js";
import { PortfolioRange } from "./range.js";
import { PortfolioVerdict, Summary } from "./summary.js";

type PortfolioRequest = RequestFor<"portfolio">;

export function PortfolioView({ request, update, open }: ViewProps<PortfolioRequest> & Navigation) {
  const t = useText();
  const job = useJob(request);
  const { input, result } = job.last ?? {};
  const hasFault = job.refusal || job.failed || job.isCancelled;
  const openBond = (bond: Entry) => {
    const { market } = request;
    const { product, quote, mayBeCallable, value } = bond;
    // At the row's own spread, so that its figures are the row's.
    const spread = value?.atQuote?.optionAdjustedSpread;
    const dated = result?.warnings.filter(({ code }) => code === "quotesOfAnotherDay") ?? [];
    const notes: Notes = (text) => [
      paragraph(
        text.portfolio.opened(nameOf(bond)),
        spread !== undefined && text.portfolio.atItsSpread,
        mayBeCallable && text.portfolio.mayBeCallable,
      ),
      ...dated.map((warning) => warningText(text, warning)),
    ];
    const atSpread = { ...market, spread: spread ?? market.spread };
    if (product) open({ ...priceRequestIn(request, product), market: atSpread, quote }, notes);
  };
  const hasAmounts = result?.totals.some(({ valuedAmount }) => valuedAmount !== 0);
  return (
    <Workbench
      request={request}
      update={update}
      outcome={job}
      verdict={result && <PortfolioVerdict portfolio={result} />}
      answer={
        input &&
        result && (
          <>
            <Summary portfolio={result} date={input.market.valuationDate}>
              {!hasFault && (
                <PortfolioRange request={request} result={job.isBusy ? undefined : result} />
              )}
            </Summary>
            <SampleNotice {...input} />
            <SampleRatesNotice {...input} />
          </>
        )
      }
      inputs={
        <>
          <Bonds />
          <VolatilityGroup />
          <RatesFold />
          <CurvesFold />
          <CreditFold />
          <ModelFold />
        </>
      }
    >
      {input && result && <BondTable bonds={input.bonds} rows={result.rows} open={openBond} />}
      {result && <CallsChart callsByYear={(result.atQuotes ?? result).callsByYear} />}
      <PortfolioRisk request={hasAmounts && !job.isBusy && !hasFault ? request : undefined} />
      {input?.bonds.some(({ issueDate }) => issueDate) && (
        <Disclosure title={t.issuance.title}>
          <IssuanceOf bonds={input.bonds} />
        </Disclosure>
      )}
      {input && <SwaptionGrid market={input.market} model={input.model} />}
    </Workbench>
  );
}

/** The rates that the page opens on are those of one currency and one day. */
function SampleRatesNotice({ market, currency = "USD" }: PortfolioRequest) {
  const t = useText().portfolio;
  const { curve, valuationDate } = examplePortfolio.market;
  if (
    (currency === "USD" && market.valuationDate === valuationDate) ||
    toJson(market.curve) !== toJson(curve)
  )
    return null;
  return <p class="notice">{t.sampleRates(valuationDate)}</p>;
}

function Bonds() {
  const t = useText().portfolio;
  const form = useForm();
  const currencies = currenciesOf(form.get("bonds"));
  return (
    <Section title={t.bonds}>
      <p class="hint">{t.intro}</p>
      <div class="buttons">
        <DialogButton label={t.load} title={t.loadTitle}>
          {(close) => (
            <Importer hint={t.loadHint} accepts={["bondListing"]}>
              {(data) => <TakeListing data={data} onDone={close} />}
            </Importer>
          )}
        </DialogButton>
        <AddSaved />
      </div>
      {currencies.length > 0 && (
        <ChoiceField
          path="currency"
          label={t.currency}
          hint={t.currencyHint}
          choices={currencies}
        />
      )}
    </Section>
  );
}
